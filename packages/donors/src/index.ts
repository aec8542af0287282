export { anchorIndex } from './anchor';
export { columnLetter } from './columns';
export type { Donor, DonorFile, Problem } from './donor';
export { fold } from './fold';
export { type NameFormat, nameFormats } from './name-format';
export { indexNames, type NameIndex, namesContaining } from './name-index';
export { type ProjectOptions, type PublicDonor, type PublicList, project, withheldRows } from './project';
export { type ReadOptions, readDonors } from './read-donors';
export { searchNames } from './search';
