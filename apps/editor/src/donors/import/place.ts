import type { Place } from '#donors';

export const formatPlace = ({ row, sheet }: Place): string => (sheet ? `${sheet}, row ${row}` : `Row ${row}`);
