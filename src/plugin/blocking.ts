// Builds for hosts whose hooks cannot wait for a promise: a worker builds while this thread sleeps.
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort, SHARE_ENV, Worker } from "node:worker_threads";
import { SipError } from "../build/failure.ts";
import { builderScript } from "../build/installation.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import type { ScriptRequest } from "./scripts.ts";

export interface Order {
  readonly request: ScriptRequest;
  readonly port: MessagePort;
  /** Set once the answer is in the port. */
  readonly isDone: Int32Array;
}

export type Answer = { script: string } | { diagnostics: readonly Diagnostic[] } | { error: unknown };

/** The sleeping thread hears no events, so the worker answers even when it cannot load, or is about to die. */
const WORKER = `
  const { parentPort, workerData } = process.getBuiltinModule("node:worker_threads");
  let answer;
  process.on("uncaughtException", (error) => answer({ error }));
  parentPort.on("message", ({ request, port, isDone }) => {
    answer = (message) => {
      port.postMessage(message);
      Atomics.store(isDone, 0, 1);
      Atomics.notify(isDone, 0);
    };
    import(workerData).then((builder) => builder.answerTo(request)).then(answer, (error) => answer({ error }));
  });`;

let worker: Worker | undefined;

export function scriptNow(request: ScriptRequest): string {
  worker ??= new Worker(WORKER, {
    eval: true,
    workerData: pathToFileURL(builderScript).href,
    execArgv: [],
    env: SHARE_ENV,
  });
  worker.unref();
  const { port1, port2 } = new MessageChannel();
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  worker.postMessage({ request, port: port2, isDone } satisfies Order, [port2]);
  Atomics.wait(isDone, 0, 0);
  const answer: Answer = receiveMessageOnPort(port1)?.message;
  port1.close();
  if ("script" in answer) return answer.script;
  throw "error" in answer ? answer.error : new SipError(answer.diagnostics);
}
