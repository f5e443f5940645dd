// C++'s headers have no extension, so a `version` file or a program called `random` in an include folder hides one.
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

/** A file with directives is the user's own version of that header, and is meant to be found first. */
export function hidesStandardHeader(path: string): boolean {
  const content = NAMES.includes(basename(path)) && isFile(path) ? readIfPresent(path) : undefined;
  if (!content) return false;
  return (
    content.includes(0) || !/^\s*#\s*(include\w*\s*[<"]|ifndef \w+\s*$|define \w|pragma \w)/m.test(content.toString())
  );
}

async function systemFolders(compiler: readonly string[], cwd: string, progress: Progress): Promise<string[]> {
  if (hostPlatform.name === "windows") return process.env.INCLUDE?.split(delimiter) ?? [];
  const { output } = await runTool([...compiler, "-x", "c++", "-E", "-v", devNull], cwd, progress);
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
