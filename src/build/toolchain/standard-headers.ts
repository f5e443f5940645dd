// Files in an include folder that hide a standard header: a `version` file, a program called `random`, or a `time.h`.
import { devNull } from "node:os";
import { basename, delimiter, join } from "node:path";
import { isFile, readIfPresent } from "../files/io.ts";
import type { Progress } from "../log.ts";
import { hostPlatform } from "../platforms/index.ts";
import { runTool } from "./process.ts";

const NAMES = `algorithm any array atomic barrier bit bitset cassert ccomplex cctype cerrno cfenv cfloat charconv chrono
  cinttypes ciso646 climits clocale cmath codecvt compare complex concepts condition_variable contracts coroutine csetjmp
  csignal cstdalign cstdarg cstdbool cstddef cstdint cstdio cstdlib cstring ctgmath ctime cuchar cwchar cwctype debugging
  deque exception execution expected filesystem flat_map flat_set format forward_list fstream functional future generator
  hazard_pointer hive initializer_list inplace_vector iomanip ios iosfwd iostream istream iterator latch limits linalg
  list locale map mdspan memory memory_resource meta mutex new numbers numeric optional ostream print queue random ranges
  ratio rcu regex scoped_allocator semaphore set shared_mutex simd source_location span spanstream sstream stack
  stacktrace stdexcept stdfloat stop_token streambuf string string_view strstream syncstream system_error text_encoding
  thread tuple type_traits typeindex typeinfo unordered_map unordered_set utility valarray variant vector
  version`.split(/\s+/);

/** Those of C's headers that C++'s own include by name, and so would take from an include folder. */
const C_NAMES = "ctype errno features limits locale signal stddef stdint stdio string strings time wchar".split(" ");

/** A file with directives is the user's own version of that header, and is meant to be found first. */
export function hidesStandardHeader(path: string): boolean {
  const content = NAMES.includes(basename(path)) && isFile(path) ? readIfPresent(path) : undefined;
  if (!content) return false;
  return (
    content.includes(0) || !/^\s*#\s*(include\w*\s*[<"]|ifndef \w+\s*$|define \w|pragma \w)/m.test(content.toString())
  );
}

export async function systemFolders(compiler: readonly string[], cwd: string, progress: Progress): Promise<string[]> {
  if (hostPlatform.name === "windows") return process.env.INCLUDE?.split(delimiter) ?? [];
  const library = process.env.CXXFLAGS?.match(/-stdlib=\S+/g) ?? [];
  const { output } = await runTool([...compiler, ...library, "-x", "c++", "-E", "-v", devNull], cwd, progress);
  const [, list = ""] = /^#include <\.\.\.> search starts here:$(.*?)^End of search list/ms.exec(output) ?? [];
  return list.split("\n").flatMap((line) => line.trim() || []);
}

/** The true path of each standard header that a file in these folders hides, by its name. */
export async function findHiddenHeaders(
  includeDirs: readonly string[],
  compiler: readonly string[],
  progress: Progress,
): Promise<Record<string, string>> {
  const hidden = NAMES.filter((name) => includeDirs.some((folder) => hidesStandardHeader(join(folder, name))));
  const folders = hidden.length > 0 ? await systemFolders(compiler, process.cwd(), progress) : [];
  return Object.fromEntries(
    hidden.flatMap((name) => {
      const path = folders.map((folder) => join(folder, name)).find(isFile);
      return path ? [[name, path]] : [];
    }),
  );
}

/**
 * The headers beside a spec that have the name of one of C's, and are meant to be included with quotes. One that the
 * spec includes with angle brackets, or that goes on to the standard one, is meant to be found first.
 */
export function namesakesOfCHeaders(folder: string, generated: readonly { readonly text: string }[]): string[] {
  if (hostPlatform.name === "windows" || /^\/usr(\/local)?\/include$/.test(folder)) return [];
  return C_NAMES.map((name) => `${name}.h`).filter(
    (name) =>
      readIfPresent(join(folder, name))?.includes("include_next") === false &&
      !generated.some(({ text }) => text.includes(`<${name}>`)),
  );
}
