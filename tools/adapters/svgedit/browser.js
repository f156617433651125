// Headless Chromium, and the loopback server that is all it can reach.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, mkdtempSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const PAGE = '<!DOCTYPE html><meta charset="utf-8"><title>svgcanvas</title><body style="margin:0">';
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; img-src data:; font-src data:";
const SCRIPTS = new Map([
  ['/svgcanvas.js', 'node_modules/@svgedit/svgcanvas/dist/svgcanvas.js'],
  ['/page/editor.js', 'page/editor.js'],
  ['/page/history-tags.js', 'page/history-tags.js'],
  ['/page/tree.js', 'page/tree.js'],
]);

/** @param {string} path */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function findChromium() {
  const name = process.env.LOCKSTEP_CHROMIUM || 'chromium';
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = (name.includes('/') ? [name] : folders.map((folder) => join(folder, name))).find(
    isExecutable,
  );
  if (!found)
    throw new Error(`Cannot find ${name}. Set LOCKSTEP_CHROMIUM to the path of a Chromium.`);
  return found;
}

/** @returns {Promise<string>} Its origin. */
async function serve() {
  let origin = '';
  // It is the browser's proxy too, so requests carry whole URLs. It forwards none of them.
  const server = createServer(({ url = '' }, response) => {
    const path = url.startsWith(`${origin}/`) ? url.slice(origin.length) : '';
    const script = SCRIPTS.get(path);
    if (path === '/') {
      response
        .writeHead(200, { 'Content-Type': 'text/html', 'Content-Security-Policy': POLICY })
        .end(PAGE);
    } else if (script) {
      response.writeHead(200, {
        'Content-Type': 'text/javascript',
        'Cache-Control': 'max-age=86400',
      });
      response.end(readFileSync(new URL(script, import.meta.url)));
    } else {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  origin = `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`;
  return origin;
}

/** A failing adapter is killed outright, so a process of another group removes its profile. */
function useDisposableTemporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'svgedit-'));
  const awaitOurEnd = 'read -r _; rm -rf "$0"; sleep 3; rm -rf "$0"';
  spawn('sh', ['-c', awaitOurEnd, folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  }).unref();
  process.env.TMPDIR = folder;
}

/** The page at `origin` is empty, and can import the scripts above. */
export async function startBrowser() {
  const executablePath = findChromium();
  const origin = await serve();
  useDisposableTemporaryFolder();
  const browser = await chromium.launch({
    executablePath,
    proxy: { server: origin, bypass: '<-loopback>' },
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      // Edges repainted under a clip differ from those of a whole repaint.
      '--disable-partial-raster',
    ],
  });
  return { browser, origin };
}
