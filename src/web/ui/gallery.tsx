import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { matchesSearch } from '../words.js';
import { Button, Field, Form } from './controls.js';
import { Dialog } from './dialog.js';
import { Empty } from './parts.js';

export interface GalleryItem {
  /** Unique, and the button's name. */
  name: string;
  title: string;
  detail?: string;
  picture: ComponentChildren;
  chosen: boolean;
  choose: () => unknown;
}

/** A dialog in which one of many things is chosen by its picture. Enter in the search takes the first that fits. */
export function Gallery(props: { title: string; items: GalleryItem[]; look?: string; close: () => void }) {
  const search = useSignal('');
  // On a phone, the search's focus would bring up a keyboard over half of the pictures.
  const hasKeys = !matchMedia('(pointer: coarse)').matches;
  const found = props.items.filter(({ title, detail = '' }) =>
    matchesSearch(`${title} ${detail}`, search.value),
  );
  const take = async (item: GalleryItem) => {
    await item.choose();
    props.close();
  };
  return (
    <Dialog title={props.title} look="wide tall" close={props.close}>
      <Form action={() => found[0] && take(found[0])}>
        <Field
          autofocus={hasKeys}
          bare
          kind="search"
          label="Search"
          placeholder="Search"
          value={search.value}
          input={(text) => (search.value = text)}
        />
      </Form>
      {found.length === 0 && <Empty>Nothing has that name.</Empty>}
      <div class={`gallery fills ${props.look ?? ''}`}>
        {found.map((item) => (
          <Button key={item.name} name={item.name} pressed={item.chosen} action={() => take(item)}>
            {item.picture}
            <span>{item.title}</span>
            {item.detail && <small>{item.detail}</small>}
          </Button>
        ))}
      </div>
    </Dialog>
  );
}
