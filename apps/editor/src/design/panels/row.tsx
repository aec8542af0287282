import { TextInput, UnstyledButton } from '@mantine/core';
import { type JSX, type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react';

interface RowProps {
  icon: ReactNode;
  name: string;
  chosen: boolean;
  onChoose(event: MouseEvent): void;
  onRename(name: string): void;
  children?: ReactNode;
}

/** A line of the pages or the layers. A double click or F2 renames it. */
export function Row({ icon, name, chosen, onChoose, onRename, children }: RowProps): JSX.Element {
  const [renaming, setRenaming] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => void (chosen && element.current?.scrollIntoView({ block: 'nearest' })), [chosen]);

  function finish(value: string): void {
    setRenaming(false);
    if (value !== name) onRename(value.trim());
  }

  return (
    <div ref={element} className="row" data-chosen={chosen || undefined}>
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
          aria-pressed={chosen}
          onClick={onChoose}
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
