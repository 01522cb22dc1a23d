import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { request, useAction, useLive } from '../api.ts';
import { capital, counted, figure } from '../format.ts';
import { go } from '../location.ts';
import type { Preview, WatchlistSaved } from '../types.ts';
import { Empty, Panel, Problem } from './panel.tsx';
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
            <strong>{figure(preview.matched)} matched</strong> of the latest {counted(preview.tried, 'record')}.
          </p>
          <Bars items={preview.reasons.map((each) => ({ ...each, name: capital(each.name) }))} total={preview.tried} />
          {recordList(preview.matches)}
        </>
      ) : (
        <Empty>“Preview” tries the list on the latest stored records, and saves nothing.</Empty>
      )}
    </Panel>
  );
}

export function WatchlistEditor({ list }: { list?: { name: string; yaml: string } }): JSX.Element {
  const { presets } = useLive().meta;
  const [yaml, setYaml] = useState(list?.yaml ?? STARTER);
  const [preview, setPreview] = useState<Preview>();
  const { run, busy, error } = useAction();
  const tryOut = async (): Promise<void> => {
    setPreview(undefined);
    setPreview(await request<Preview>('/api/watchlists/preview', 'POST', { yaml }));
  };
  const save = async (): Promise<void> => {
    const { name } = await request<WatchlistSaved>('/api/watchlists', 'POST', { yaml });
    go(`/watchlists/${name}`);
  };
  const remove = async (name: string): Promise<void> => {
    if (!confirm(`Remove ${name}, with its matches and metrics?`)) return;
    await request(`/api/watchlists/${name}`, 'DELETE');
    go('/watchlists');
  };
  const starts = !list && (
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
      <Panel title={list ? `Edit ${list.name}` : 'Add a list'} controls={starts}>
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
        <Problem message={error} />
        <div class="buttons" aria-busy={busy}>
          <button type="button" class="primary" onClick={() => run(save)}>
            Save
          </button>
          <button type="button" onClick={() => run(tryOut)}>
            Preview
          </button>
          {list && (
            <button type="button" onClick={() => run(() => remove(list.name))}>
              Remove
            </button>
          )}
        </div>
        <p class="quiet">
          Saving replaces any list of the same name. It applies to new records; <code>tocsin backfill</code> applies it
          to the past.
        </p>
      </Panel>
      <PreviewPanel preview={preview} />
    </div>
  );
}
