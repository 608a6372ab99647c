import { parseDocument } from "../settings/document.js";
import { editorFor } from "../settings/edit.js";
import { type Model, modelOf } from "../settings/load.js";

/** Whether the experiment still keeps users out of others, as a member of a VWO group does whatever its status. */
export const mustStay = ({ settings }: Model, name: string): boolean =>
  Object.values(settings.vwo?.groups ?? {}).some(({ experiments }) => experiments.includes(name));

/** The settings without the experiment. Its share of a group stays reserved, so that no other member's users move. */
export function retireInSettings(model: Model, name: string, winner: string): Model {
  const editor = editorFor(model.document);
  const path = ["experiments", name];
  if (mustStay(model, name)) {
    editor.set([...path, "status"], '"finished"');
    const finished = editorFor(parseDocument(editor.result()));
    finished.set([...path, "winner"], JSON.stringify(winner));
    return modelOf(finished.result());
  }
  editor.remove(path);
  for (const [group, entries] of Object.entries(model.settings.groups ?? {})) {
    const index = entries.findIndex(({ experiment }) => experiment === name);
    if (index >= 0) editor.remove(["groups", group, index, "experiment"]);
  }
  return modelOf(editor.result());
}
