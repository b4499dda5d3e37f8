// Private members that get short names in the builds for pages and Workers, since no minifier may shorten a property.
// List none that is published, stored, or read by another copy of the package, as a DeliveryManager's settings are.
// The first 52 get one letter, so the most used in a bundle come first.
const NAMES = `
  aborter asked attempt backoff calls chunks complain copy countDrops damper describe drawLots finalReport finished
  flakiness ifWorking isAtRisk isControl isFailing isPaused isWaiting lastSentKey lastVerdict ledger leftMs listener
  loan longestMs lost misses needsControl note pause planner restsUntil scheduler seal setLeaving settle settled
  sizeLeft skip span strikes tidy totals transact waitMs waiting wake warnOfLeftovers whenReady
  activity afterFailure askForSync bindFailover chance choice choose chunksOnLoan forget forgetAccepted hasOverflowed
  isBusy isEmptied isLeaving isUnfinished isWorking keyOf learn limitsWithin mayDelayWrite mayPut named noteAccepted
  noteControlAccepted noteDelivered noteFailed noteFailure noteQueued noteTimeout noteTooLarge noteTooMany notify
  onCall onChunk onLifecycle onLoan onLost onOverflow onOwner onQueued onRemoved onUnrecordedDrops outlivesPage
  recheck recount recoverStash room scan storeWaiting takeNow unstored written
  advise afterOther afterText ancestors baseOf beginLoad buildAll buildAs built deferred deleteAll environment escaped
  expire factories firstFactory fresh hasOwnPlugins interpolate isBuilt isComposite isFaulty isFull isLate isRemote
  isStrict loadParts loadReview loanMs mayBeHtml mayPass namesOf needsSettingsFirst onInForce onProblem onReplay
  onRetiring onSent onWipe onWritten opaque partNames plan prepareStandby prepareSync readHeld readLevel seek strike
  usesBackgroundSync wasExceeded watch
  printers problem products readsBody rebuild refusalOf registry setUp showErrors silence sources standby storedHash
  toOther toText tookMs tools trees validators watchers weigh whenSettled whenStoredIsRead within`;

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

export const PRIVATE_NAMES = NAMES.trim().split(/\s+/);

const shortName = (at) => ["", "$", "_", "$$"][Math.floor(at / LETTERS.length)] + LETTERS[at % LETTERS.length];

/** For esbuild. Each file is compiled alone, so all are given the same table. */
export const mangling = {
  mangleProps: new RegExp(`^(${PRIVATE_NAMES.join("|")})$`),
  mangleCache: Object.fromEntries(PRIVATE_NAMES.map((name, at) => [name, shortName(at)])),
};
