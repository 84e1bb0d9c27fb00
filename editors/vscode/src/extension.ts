// Starts the project's own di-gen for each folder, so that the editor and the build cannot disagree.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { commands, type ExtensionContext, RelativePattern, window, workspace, type WorkspaceFolder } from "vscode";
import { LanguageClient, type ServerOptions, TransportKind } from "vscode-languageclient/node";

const languages = ["typescript", "typescriptreact"];
const mostPackages = 500;
let clients: LanguageClient[] = [];
let lastRestart = Promise.resolve();

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel("di-gen", { log: true });

  async function start(folder: WorkspaceFolder): Promise<void> {
    const server = await serverFor(folder);
    if (!server)
      return output.info(
        `${folder.name} has no di-gen with a language server. Install it, then run "di-gen: Restart".`,
      );
    const pattern = { baseUri: folder.uri.toString(), pattern: "**" };
    const documentSelector = languages.map((language) => ({ scheme: "file", language, pattern }));
    const client = new LanguageClient("di-gen", server, {
      documentSelector,
      workspaceFolder: folder,
      outputChannel: output,
    });
    clients.push(client);
    await client.start();
  }

  // One after the other, or two that overlap would each leave a server running.
  const restart = () =>
    (lastRestart = lastRestart.then(async () => {
      await deactivate();
      await Promise.allSettled((workspace.workspaceFolders ?? []).map(start));
    }));

  subscriptions.push(
    output,
    commands.registerCommand("di-gen.restart", restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("di-gen") && restart()),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  const stopping = clients.map((client) => client.stop());
  clients = [];
  await Promise.allSettled(stopping);
}

/** In a workspace, di-gen may be installed for one package alone. */
async function serverFor(folder: WorkspaceFolder): Promise<ServerOptions | undefined> {
  const options = { cwd: folder.uri.fsPath };
  const [command, ...args] = workspace.getConfiguration("di-gen", folder).get<string[]>("command", []);
  if (command) return { command, args, options };
  const packages = async () => {
    const manifests = await workspace.findFiles(
      new RelativePattern(folder, "**/package.json"),
      "**/node_modules/**",
      mostPackages,
    );
    return manifests.map(({ fsPath }) => dirname(fsPath)).sort();
  };
  const module = commandFor(folder.uri.fsPath) ?? (await packages()).map(commandFor).find(Boolean);
  return module ? { module, args: ["lsp"], transport: TransportKind.stdio, options } : undefined;
}

/** The script of the di-gen that an import in the folder would find, unless that is too old to have a server. */
function commandFor(folder: string): string | undefined {
  const installed = join(folder, "node_modules/di-gen");
  if (!existsSync(join(installed, "package.json")))
    return dirname(folder) === folder ? undefined : commandFor(dirname(folder));
  const manifest = readFileSync(join(installed, "package.json"), "utf8");
  const { bin, dependencies } = JSON.parse(manifest) as Record<string, Record<string, string> | undefined>;
  const script = dependencies?.["vscode-languageserver"] && bin?.["di-gen"];
  return script ? join(realpathSync(installed), script) : undefined;
}
