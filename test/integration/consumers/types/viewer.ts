import { LogferryViewerElement } from "logferry/viewer";

export const viewer: LogferryViewerElement = document.createElement("logferry-viewer");
export const refreshed: Promise<void> = new LogferryViewerElement().refresh();
