import { parseDocument } from "../settings/file/document.js";
import { type Editor, editorFor } from "../settings/file/edit.js";
import type { Model } from "../settings/model.js";
import { modelOf } from "../settings/load.js";

/** Whether the experiment still keeps users out of others, as a member of a VWO group does whatever its status. */
export const mustStay = ({ settings }: Model, name: string): boolean =>
  Object.values(settings.vwo?.groups ?? {}).some(({ experiments }) => experiments.includes(name));

/** The settings without the experiment or a requirement of it. Its share of a group stays reserved, so that no other member's users move. */
export function retireInSettings(model: Model, name: string, winner: string): Model {
  const editor = editorFor(model.document);
  const path = ["experiments", name];
  for (const [dependant, { requires = {} }] of Object.entries(model.settings.experiments)) {
    if (!Object.hasOwn(requires, name)) continue;
    const isLast = Object.keys(requires).length === 1;
    editor.remove(["experiments", dependant, "requires", ...(isLast ? [] : [name])]);
  }
  if (mustStay(model, name)) {
    // Edits of one object would contend for its commas, so each starts from the last one's result.
    const next = (last: Editor): Editor => editorFor(parseDocument(last.result()));
    editor.remove([...path, "environments"]);
    const finished = next(editor);
    finished.set([...path, "status"], '"finished"');
    const won = next(finished);
    won.set([...path, "winner"], JSON.stringify(winner));
    return modelOf(won.result());
  }
  editor.remove(path);
  for (const [group, entries] of Object.entries(model.settings.groups ?? {})) {
    const index = entries.findIndex(({ experiment }) => experiment === name);
    if (index >= 0) editor.remove(["groups", group, index, "experiment"]);
  }
  return modelOf(editor.result());
}
