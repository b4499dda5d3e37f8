/** An isolate ends without notice. */
export function onLifecycle(): () => void {
  return () => undefined;
}
