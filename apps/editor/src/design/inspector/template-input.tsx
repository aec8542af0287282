import { Combobox, Textarea, type TextareaProps, useCombobox } from '@mantine/core';
import { type JSX, type KeyboardEvent, useEffect, useRef, useState } from 'react';
import type { AvailableVariable } from '../wiring/available-variables';
import { VariableRow } from '../wiring/variable-list';

interface TemplateInputProps extends Omit<TextareaProps, 'value' | 'onChange'> {
  value: string;
  onChange(value: string): void;
  variables: AvailableVariable[];
  multiline?: boolean;
  onEscape?(): void;
}

/** A text field that completes a variable as `${` is typed, and marks what is selected on Ctrl+B, I or U. */
export function TemplateInput({
  value,
  onChange,
  variables,
  multiline,
  onEscape,
  onBlur,
  ...rest
}: TemplateInputProps): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState<number>();
  const partialName = caret === undefined ? undefined : /\$\{([^{}|\n]*)$/.exec(value.slice(0, caret))?.[1];
  const matches =
    partialName === undefined ? [] : variables.filter(({ key }) => key.includes(partialName.toLowerCase()));
  const opened = partialName !== undefined && (matches.length > 0 || variables.length === 0);
  const combobox = useCombobox({ opened });
  const matchKeys = matches.map(({ key }) => key).join();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the store is another object at every render
  useEffect(() => void (matchKeys && combobox.selectFirstOption()), [matchKeys]);

  function replace(from: number, to: number, text: string): void {
    const element = field.current as HTMLTextAreaElement;
    element.setRangeText(text, from, to, 'end');
    setCaret(undefined);
    onChange(element.value);
  }

  function complete(key: string): void {
    const position = caret ?? 0;
    replace(
      position - (partialName?.length ?? 0),
      position + (/^\w*\}/.exec(value.slice(position))?.[0].length ?? 0),
      `${key}}`,
    );
  }

  function handleKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    const {
      key,
      ctrlKey,
      metaKey,
      currentTarget: { selectionStart: from, selectionEnd: to },
    } = event;
    if (matches.length > 0 && (key === 'Enter' || key === 'Tab')) combobox.clickSelectedOption();
    else if (matches.length > 0 && key === 'ArrowDown') combobox.selectNextOption();
    else if (matches.length > 0 && key === 'ArrowUp') combobox.selectPreviousOption();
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
            onKeyDown={handleKeyDown}
            onBlur={(event) => {
              setCaret(undefined);
              onBlur?.(event);
            }}
          />
        </div>
      </Combobox.DropdownTarget>
      <Combobox.Dropdown onMouseDown={(event) => event.preventDefault()}>
        <Combobox.Options aria-label="Variables" mah={240} className="completions">
          {matches.map((variable) => (
            <Combobox.Option key={variable.key} value={variable.key} py={2}>
              <VariableRow variable={variable} />
            </Combobox.Option>
          ))}
          {variables.length === 0 && (
            <Combobox.Empty fz="xs">
              No variables reach this yet. Under Interactions, add one with the input apply_exposed_variables.
            </Combobox.Empty>
          )}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
