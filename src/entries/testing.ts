export { captureLogs, type CaptureLogsOptions, type LogCapture, withCapturedLogs } from "../testing/capture-logs.js";
