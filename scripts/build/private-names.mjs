// Private members that get short names in the builds for pages and Workers, since no minifier may shorten a property.
// List none that is published, stored, or read by another copy of the package, as a DeliveryManager's settings are.
const NAMES = `
  aborter activity afterFailure afterOther afterText askForSync asked backoff bindFailover chance choice choose chunks
  chunksOnLoan complain countDrops damper drawLots finalReport finished flakiness forget forgetAccepted isAtRisk
  isControl isFailing isLate isLeaving isPaused isWaiting lastVerdict learn leftMs limitsWithin listener loan loanMs
  longestMs lost mayBeHtml mayDelayWrite misses needsControl note noteAccepted noteControlAccepted noteDelivered
  noteFailed noteFailure noteQueued noteTimeout noteTooLarge noteTooMany notify onChunk onLifecycle onLost onOverflow
  onQueued onRemoved onRetiring onSent onWritten opaque outlivesPage pause planner prepareSync readLevel readsBody
  recheck restsUntil scheduler seal setLeaving settle settled skip sources span strike strikes takeNow toOther toText
  tookMs waitMs wake warnOfLeftovers wasExceeded
  beginLoad onCall readHeld
  deleteAll hasOverflowed ifWorking isBusy isUnfinished isWorking lastSentKey ledger mayPut onLoan onUnrecordedDrops
  onWipe recount recoverStash scan seek storeWaiting tidy totals transact unstored usesBackgroundSync waiting written
  ancestors escaped keyOf room sizeLeft whenReady
  advise baseOf buildAll buildAs deferred environment expire factories firstFactory fresh hasOwnPlugins
  interpolate isComposite isEmptied mayPass named namesOf onInForce onOwner onReplay products rebuild registry showErrors
  silence tools trees validators within
  built isBuilt isFaulty isFull isRemote isStrict loadParts loadReview needsSettingsFirst onProblem partNames
  prepareStandby printers refusalOf setUp standby storedHash watchers weigh whenSettled whenStoredIsRead
  calls plan problem`;

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

export const PRIVATE_NAMES = NAMES.trim().split(/\s+/);

const shortName = (at) => ["", "$", "_", "$$"][Math.floor(at / LETTERS.length)] + LETTERS[at % LETTERS.length];

/** For esbuild. Each file is compiled alone, so all are given the same table. */
export const mangling = {
  mangleProps: new RegExp(`^(${PRIVATE_NAMES.join("|")})$`),
  mangleCache: Object.fromEntries(PRIVATE_NAMES.map((name, at) => [name, shortName(at)])),
};
