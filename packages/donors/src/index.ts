export { fitsCurrency, isAmbiguous, parseAmount } from './amount';
export { anchorIndex } from './anchor';
export { appendTo } from './append-to';
export * from './campaigns/calendar';
export * from './campaigns/campaign';
export * from './campaigns/impact';
export * from './campaigns/payments';
export * from './campaigns/pledges';
export * from './campaigns/totals';
export { yesOrNo } from './cells';
export { currencyIn, currencyOf, decimalsOf, formatCents } from './currency';
export { type DateOrder, dateOrders } from './date';
export type * from './donor';
export { likelyDuplicates } from './duplicates';
export { type Field, fieldIn, fieldKey, fieldTypes, plainField, valueFor } from './field';
export { filingOf } from './filing';
export { fold, foldedWords } from './fold';
export * from './formatters';
export { countedGifts, type Gift, giftKeys, totalOf } from './gift';
export { finish, type Work } from './lazy';
export * from './ledger/agreement';
export * from './ledger/catalog';
export * from './ledger/changes';
export * from './ledger/derived-fields';
export * from './ledger/donor-index';
export * from './ledger/evaluate-rule';
export * from './ledger/import-mode';
export * from './ledger/keep-records';
export * from './ledger/ledger';
export * from './ledger/level-set';
export * from './ledger/link-records';
export * from './ledger/memberships';
export * from './ledger/near-pairs';
export { addDays, hasMovingPeriod, periodOf } from './ledger/period';
export * from './ledger/profile';
export * from './ledger/projected-list';
export * from './ledger/rule-lists';
export * from './ledger/source-records';
export { monogramOf } from './monogram';
export {
  faultInFormat,
  fieldsInFormat,
  type NameFormat,
  type NameStyle,
  nameFormats,
  patternParts,
  styleOf,
} from './name-format';
export { indexNames, type NameIndex, namesContaining } from './name-index';
export { isTellingWord, mayBeOneOf, possibleNamesIn } from './name-mentions';
export { isAnd, isSuffix, isTitle, nameKey } from './name-words';
export { blockingKeys, type MatchCandidate, type MatchReason, nearMatch } from './near-match';
export { usualFormsOf } from './nicknames';
export { peopleIn } from './people';
export { isPlaceholder } from './placeholder';
export { namesApartFrom, partnerAmong } from './privacy';
export { type ProjectOptions, type PublicDonor, type PublicList, project, withheldRows } from './project';
export { capitalsPreview } from './reader/capitals';
export type { ReadOptions } from './reader/context';
export { columnKey, NAMES_RELATIVE, NOT_YET, type PrivacyAnswer, privacyAnswerIn } from './reader/flags';
export { headerKey, mappingKey, matchHeader, roleOf } from './reader/headers';
export { headerSignature } from './reader/layout';
export { NO_LEVEL } from './reader/level-names';
export { answersForPublicCopy } from './reader/public-copy';
export { PRIVACY_CHOICES } from './reader/questions';
export { Reading, readDonors } from './reader/read-donors';
export { columnLetter, type Mapping, type Role, roles } from './roles';
export { isSo, readName } from './row-name';
export { searchNames } from './search';
export { SetMap } from './set-map';
export { SortedList } from './sorted-list';
export type { CellComment, CellStyle, EncodingCandidate, MergedRows, Sheet, Table } from './table';
export { formatTypedAmount, parseTypedAmount } from './typed-amount';
