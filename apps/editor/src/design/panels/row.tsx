import { TextInput, UnstyledButton } from '@mantine/core';
import { type JSX, type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react';

interface RowProps {
  icon: ReactNode;
  name: string;
  selected: boolean;
  onSelect(event: MouseEvent): void;
  onRename(name: string): void;
  children?: ReactNode;
}

/** A row in the list of pages or layers. A double click or F2 renames it. */
export function Row({ icon, name, selected, onSelect, onRename, children }: RowProps): JSX.Element {
  const [renaming, setRenaming] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => void (selected && element.current?.scrollIntoView({ block: 'nearest' })), [selected]);

  function finish(value: string): void {
    setRenaming(false);
    if (value !== name) onRename(value.trim());
  }

  return (
    <div ref={element} className="row" data-chosen={selected || undefined}>
      {renaming ? (
        <TextInput
          aria-label="Name"
          size="xs"
          flex={1}
          autoFocus
          defaultValue={name}
          onFocus={({ target }) => target.select()}
          onBlur={({ target }) => finish(target.value)}
          onKeyDown={({ key, currentTarget }) => {
            if (key === 'Escape') currentTarget.value = name;
            if (key === 'Escape' || key === 'Enter') currentTarget.blur();
          }}
        />
      ) : (
        <UnstyledButton
          className="row-name"
          aria-pressed={selected}
          onClick={onSelect}
          onDoubleClick={() => setRenaming(true)}
          onKeyDown={({ key }) => key === 'F2' && setRenaming(true)}
        >
          {icon}
          <span>{name}</span>
        </UnstyledButton>
      )}
      {children}
    </div>
  );
}
