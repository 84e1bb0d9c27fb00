// One tsserver as the workspace's editor: its open files, its log, and the projects that have the plugin.
import { dirname } from "node:path";
import type * as TS from "typescript";
import { Workspace } from "../../editor/workspace.js";
import { describeFailure } from "../../project/failures.js";
import { isInside } from "../../project/paths.js";

const servers = new WeakMap<TS.server.ProjectService, Server>();

export class Server {
  private readonly workspace: Workspace;
  private readonly projects = new Set<TS.server.Project>();
  /** The version of each open file that the workspace has. */
  private versions = new Map<string, string>();

  private constructor(
    private readonly ts: typeof TS,
    private readonly service: TS.server.ProjectService,
  ) {
    this.workspace = new Workspace({
      onChange: () => this.live().forEach((project) => project.refreshDiagnostics()),
      onFailure: (words) => this.log(words),
    });
  }

  /** All projects share one workspace, since a file of one may be wired by another. */
  static of(ts: typeof TS, project: TS.server.Project): Server {
    const server = servers.get(project.projectService) ?? new Server(ts, project.projectService);
    servers.set(project.projectService, server);
    server.projects.add(project);
    if (project.projectKind === ts.server.ProjectKind.Configured) server.workspace.addProject(project.getProjectName());
    return server;
  }

  /** Unset if di-gen fails, which must not cost the user the compiler's own answer. */
  ask<T>(question: (workspace: Workspace) => T): T | undefined {
    try {
      this.takeOpenFiles();
      return question(this.workspace);
    } catch (error) {
      this.log(describeFailure(error));
      return undefined;
    }
  }

  /** Whether the editor will ask the plugin about the file, once that is open. */
  isServed(file: string): boolean {
    return (
      !file.includes("/node_modules/") &&
      this.live().some((project) => isInside(file, dirname(project.getProjectName())))
    );
  }

  /** tsserver can only answer with files that it knows of, and di-gen also reads the sources of other packages. */
  introduce(file: string): void {
    this.service.getOrCreateScriptInfoForNormalizedPath(this.ts.server.toNormalizedPath(file), false);
  }

  private live(): TS.server.Project[] {
    for (const project of this.projects) if (project.isClosed()) this.projects.delete(project);
    return [...this.projects];
  }

  private takeOpenFiles(): void {
    const { service, workspace } = this;
    const open = [...service.openFiles.keys()].flatMap((path) => service.getScriptInfoForPath(path) ?? []);
    const versions = new Map(open.map((info) => [info.fileName as string, info.getLatestVersion()]));
    for (const info of open) {
      if (this.versions.get(info.fileName) === versions.get(info.fileName)) continue;
      const snapshot = info.getSnapshot();
      workspace.setText(info.fileName, snapshot.getText(0, snapshot.getLength()));
    }
    for (const file of this.versions.keys()) if (!versions.has(file)) workspace.closeFile(file);
    this.versions = versions;
  }

  private log(words: string): void {
    this.service.logger.info(`di-gen: ${words}`);
  }
}
