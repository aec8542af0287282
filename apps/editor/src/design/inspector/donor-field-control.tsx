import { Autocomplete } from '@mantine/core';
import type { JSX } from 'react';
import { DECEASED_FIELD } from '#donors';
import { fieldOf } from '#widgets';
import { useSession } from '../session';
import { donorFieldsIn } from '../wiring/available-variables';
import { type ControlProps, useValidatedInput } from './control';

const PRIVATE_NOTE = 'Make it public under Donors, Fields.';

/** Offers the fields that the canvas's donors are known to have, and takes any other. */
export function DonorFieldControl(props: ControlProps<string>): JSX.Element {
  const { setValue, ...inputProps } = useValidatedInput(props);
  const field = fieldOf(props.schema);
  const review = useSession((state) => state.review);
  const stored = review?.sources.filter(({ publicFields }) => publicFields) ?? [];
  const known = [...donorFieldsIn(review), ...stored.flatMap(({ publicFields = [] }) => publicFields)];
  const builtIn = stored.length > 0 ? [DECEASED_FIELD] : [];
  const data = [...new Set([...(field?.kind === 'donorField' ? field.except : []), ...known, ...builtIn])];
  // A field that holds one of the choices still offers the others.
  const filter = data.includes(inputProps.value)
    ? { filter: () => data.map((value) => ({ value, label: value })) }
    : {};
  return (
    <Autocomplete
      id={props.id}
      size="xs"
      data={data}
      {...filter}
      description={builtIn.includes(inputProps.value) && !known.includes(inputProps.value) && PRIVATE_NOTE}
      inputWrapperOrder={['input', 'description', 'error']}
      {...inputProps}
      onChange={setValue}
    />
  );
}
