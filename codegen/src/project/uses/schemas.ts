import type { ts } from "ts-morph";
import { apiFunctionOf, heldType, holderOf, isDeclaredByExpt } from "../api.js";
import type { Project } from "../programs.js";
import { descendants } from "../syntax.js";
import { pathOf } from "../texts.js";
import { packageNameOf } from "../workspace/manifests.js";
import type { Site } from "./sites.js";

/** The generated file that one of expt's objects got its types from. */
function schemaFileOf({ ts }: Project, type: ts.Type, checker: ts.TypeChecker): string | undefined {
  const [schema] = holderOf(type) ? checker.getTypeArguments(heldType(type) as ts.TypeReference) : [];
  const declaration = schema?.getSymbol()?.declarations?.[0];
  return declaration && ts.isInterfaceDeclaration(declaration) && !isDeclaredByExpt(declaration)
    ? pathOf(declaration.getSourceFile())
    : undefined;
}

/** Gives the way to tell whether one of expt's objects goes by our settings, where that can be known. */
export function ownerFinder(project: Project): (site: Site, type: ts.Type) => boolean | undefined {
  const { ts, files, workspace } = project;
  const isCallOf = (name: string, { node, checker }: Site): boolean =>
    ts.isCallExpression(node) &&
    apiFunctionOf(ts, checker, checker.getTypeAtLocation(node.expression))?.name === name;
  const packageOf = ({ node }: Site): string | undefined => packageNameOf(node.getSourceFile().fileName);

  const findServers = (): Site[] =>
    files
      .filter(({ file }) => file.text.includes("createExperiments"))
      .flatMap(({ file, checker }) =>
        descendants(file, ts.isCallExpression).map((node) => ({ node, checker })),
      )
      .filter((site) => isCallOf("createExperiments", site));
  let servers: Site[] | undefined;

  /** The hooks of a Next.js app show what its `createExperiments` decides. A package without one may serve any app. */
  function ownerOfHooks(hooks: Site): boolean | undefined {
    const near = (servers ??= findServers()).filter((server) => packageOf(server) === packageOf(hooks));
    const isApart = near.length > 0 || workspace.isAbroad(pathOf(hooks.node.getSourceFile()));
    const answers = new Set(
      (isApart ? near : servers).map((site) => isOurs(site, site.checker.getTypeAtLocation(site.node))),
    );
    return answers.size === 1 ? [...answers][0] : undefined;
  }

  function isOurs(site: Site, type: ts.Type): boolean | undefined {
    const file = schemaFileOf(project, type, site.checker);
    if (file) return workspace.isOurs(file);
    return isCallOf("createHooks", site) ? ownerOfHooks(site) : undefined;
  }
  return isOurs;
}
