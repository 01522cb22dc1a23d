import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { request, useAction, useLive } from '../api.ts';
import { capitalize, formatNumber, plural } from '../format.ts';
import { navigate } from '../location.ts';
import type { Preview, WatchlistSaved } from '../types.ts';
import { Empty, ErrorMessage, Panel } from './panel.tsx';
import { recordList } from './records.tsx';
import { Bars } from './table.tsx';

const STARTER = `name: my-list
terms:
  - { tag: disease, value: Influenza, match: [flu, gripe] }
sentiment: true
`;

function PreviewPanel({ preview }: { preview?: Preview }): JSX.Element {
  const rows = preview?.matches.map(({ id, time, source, text }) => ({ id, time, source, text }));
  return (
    <Panel title="Preview" csv={rows}>
      {preview ? (
        <>
          <p role="status">
            <strong>{formatNumber(preview.matched)} matched</strong> of the latest {plural(preview.tried, 'record')}.
          </p>
          <Bars
            items={preview.reasons.map((each) => ({ ...each, name: capitalize(each.name) }))}
            total={preview.tried}
          />
          {recordList(preview.matches)}
        </>
      ) : (
        <Empty>“Preview” tests the list on the latest stored records, without saving it.</Empty>
      )}
    </Panel>
  );
}

export function WatchlistEditor({ list }: { list?: { name: string; yaml: string } }): JSX.Element {
  const { presets } = useLive().meta;
  const [yaml, setYaml] = useState(list?.yaml ?? STARTER);
  const [preview, setPreview] = useState<Preview>();
  const { run, busy, error } = useAction();
  const loadPreview = async (): Promise<void> => {
    setPreview(undefined);
    setPreview(await request<Preview>('/api/watchlists/preview', 'POST', { yaml }));
  };
  const save = async (): Promise<void> => {
    const { name } = await request<WatchlistSaved>('/api/watchlists', 'POST', { yaml });
    navigate(`/watchlists/${name}`);
  };
  const remove = async (name: string): Promise<void> => {
    if (!confirm(`Remove ${name}, with its matches and metrics?`)) return;
    await request(`/api/watchlists/${name}`, 'DELETE');
    navigate('/watchlists');
  };
  const presetButtons = !list && (
    <div class="toggle">
      {presets.map((preset) => (
        <button
          key={preset.name}
          type="button"
          aria-pressed={yaml === preset.yaml}
          onClick={() => setYaml(preset.yaml)}
        >
          {preset.name}
        </button>
      ))}
    </div>
  );
  return (
    <div class="columns">
      <Panel title={list ? `Edit ${list.name}` : 'Add a list'} controls={presetButtons}>
        <label>
          <span>Definition, in YAML</span>
          <textarea
            class="code"
            rows={18}
            spellcheck={false}
            value={yaml}
            onInput={(event) => setYaml(event.currentTarget.value)}
          />
        </label>
        <ErrorMessage message={error} />
        <div class="buttons" aria-busy={busy}>
          <button type="button" class="primary" onClick={() => run(save)}>
            Save
          </button>
          <button type="button" onClick={() => run(loadPreview)}>
            Preview
          </button>
          {list && (
            <button type="button" onClick={() => run(() => remove(list.name))}>
              Remove
            </button>
          )}
        </div>
        <p class="quiet">
          Saving replaces any list with the same name. The list applies to new records; run <code>tocsin backfill</code>{' '}
          to apply it to stored records.
        </p>
      </Panel>
      <PreviewPanel preview={preview} />
    </div>
  );
}
