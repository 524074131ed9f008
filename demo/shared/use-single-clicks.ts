import { useRef, type DOMAttributes, type SyntheticEvent } from 'react';

const isButton = (target: EventTarget): boolean => !!(target as Element).closest('button, a');

function ignore(event: SyntheticEvent): void {
  event.preventDefault();
  event.stopPropagation();
}

/**
 * Props for an element in which a double click has one effect. The first click often moves things,
 * so the second would press whatever has come under the pointer. It still selects a word of text.
 */
export function useSingleClicks(): DOMAttributes<HTMLElement> {
  const first = useRef<EventTarget>(undefined);
  const isExtra = useRef(false);
  return {
    onMouseDownCapture(event) {
      if (event.detail < 2) first.current = event.target;
      isExtra.current =
        event.target !== first.current || (event.detail > 1 && isButton(event.target));
      if (isExtra.current) ignore(event);
    },
    onClickCapture(event) {
      if (event.detail > 1 && isExtra.current) ignore(event);
    },
    // A held Enter would press each button that gets the focus in turn.
    onKeyDownCapture(event) {
      if (event.repeat && event.key === 'Enter' && isButton(event.target)) ignore(event);
    },
  };
}
