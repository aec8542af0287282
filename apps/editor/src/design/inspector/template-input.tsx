import { Combobox, Textarea, type TextareaProps, useCombobox } from '@mantine/core';
import { type JSX, type KeyboardEvent, useEffect, useRef, useState } from 'react';
import type { Offer } from '../wiring/offers';
import { Variable } from '../wiring/variables';

interface TemplateInputProps extends Omit<TextareaProps, 'value' | 'onChange'> {
  value: string;
  onChange(value: string): void;
  offers: Offer[];
  multiline?: boolean;
  onEscape?(): void;
}

/** A text field that completes a variable as `${` is typed, and marks what is selected on Ctrl+B, I or U. */
export function TemplateInput({
  value,
  onChange,
  offers,
  multiline,
  onEscape,
  onBlur,
  ...rest
}: TemplateInputProps): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState<number>();
  const begun = caret === undefined ? undefined : /\$\{([^{}|\n]*)$/.exec(value.slice(0, caret))?.[1];
  const found = begun === undefined ? [] : offers.filter(({ key }) => key.includes(begun.toLowerCase()));
  const opened = begun !== undefined && (found.length > 0 || offers.length === 0);
  const combobox = useCombobox({ opened });
  const listed = found.map(({ key }) => key).join();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the store is another object at every render
  useEffect(() => void (listed && combobox.selectFirstOption()), [listed]);

  function replace(from: number, to: number, text: string): void {
    const element = field.current as HTMLTextAreaElement;
    element.setRangeText(text, from, to, 'end');
    setCaret(undefined);
    onChange(element.value);
  }

  function complete(key: string): void {
    const at = caret ?? 0;
    replace(at - (begun?.length ?? 0), at + (/^\w*\}/.exec(value.slice(at))?.[0].length ?? 0), `${key}}`);
  }

  function press(event: KeyboardEvent<HTMLTextAreaElement>): void {
    const {
      key,
      ctrlKey,
      metaKey,
      currentTarget: { selectionStart: from, selectionEnd: to },
    } = event;
    if (found.length > 0 && (key === 'Enter' || key === 'Tab')) combobox.clickSelectedOption();
    else if (found.length > 0 && key === 'ArrowDown') combobox.selectNextOption();
    else if (found.length > 0 && key === 'ArrowUp') combobox.selectPreviousOption();
    else if (key === 'Escape') (opened ? () => setCaret(undefined) : onEscape)?.();
    else if (multiline && (ctrlKey || metaKey) && /^[biu]$/.test(key))
      replace(from, to, `<${key}>${value.slice(from, to)}</${key}>`);
    else if (multiline || key !== 'Enter') return;
    event.preventDefault();
  }

  return (
    <Combobox store={combobox} onOptionSubmit={complete} width={280} position="bottom-start" keepMounted={false}>
      <Combobox.DropdownTarget>
        <div>
          <Textarea
            ref={field}
            size="xs"
            autosize
            maxRows={rest.variant ? undefined : 8}
            {...rest}
            value={value}
            onChange={({ target }) => {
              setCaret(target.selectionStart);
              onChange(target.value);
            }}
            onKeyDown={press}
            onBlur={(event) => {
              setCaret(undefined);
              onBlur?.(event);
            }}
          />
        </div>
      </Combobox.DropdownTarget>
      <Combobox.Dropdown onMouseDown={(event) => event.preventDefault()}>
        <Combobox.Options aria-label="Variables" mah={240} className="completions">
          {found.map((offer) => (
            <Combobox.Option key={offer.key} value={offer.key} py={2}>
              <Variable offer={offer} />
            </Combobox.Option>
          ))}
          {offers.length === 0 && (
            <Combobox.Empty fz="xs">
              No variables reach this yet. Under Interactions, add one with the input apply_exposed_variables.
            </Combobox.Empty>
          )}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
