export { disk } from "../shared/disk/disk.js";
export { systemProperty } from "../shared/system-property.js";

export const processId = process.pid;
