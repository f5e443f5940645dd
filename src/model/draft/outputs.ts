// An output is no argument in JavaScript, which leaves overloads that differ only in their outputs looking alike.
import type { Catalog } from "./catalog.ts";
import { documentationOf } from "./comments.ts";
import type { Declaration } from "./dump.ts";
import { type Guess, guessParameters } from "./guesses.ts";
import type { Stated } from "./options.ts";

function isOutput(guess: Guess | undefined): boolean {
  return guess === "either" || (Array.isArray(guess) && guess.includes("Out") && !guess.includes("In"));
}

function guessesFor(declaration: Declaration, stated: Stated["parameters"], catalog: Catalog): Guess[] {
  return guessParameters(declaration, stated, documentationOf(declaration).directions, catalog);
}

function typesOf({ parameters = [] }: Declaration, guesses: readonly Guess[], areOutputs: boolean): string[] {
  return parameters.flatMap(({ type }, index) => (isOutput(guesses[index]) === areOutputs ? type.spelling : []));
}

/** The guesses for a function. Outputs that tell it from another overload are passed in too, as they are in C++. */
export function withTellingOutputs(
  declaration: Declaration,
  { parameters: stated }: Stated,
  owner: Declaration | undefined,
  catalog: Catalog,
): Guess[] {
  const guesses = guessesFor(declaration, stated, catalog);
  if (!guesses.some(isOutput)) return guesses;
  const [inputs, outputs] = [typesOf(declaration, guesses, false), typesOf(declaration, guesses, true)];
  // One with more or fewer outputs gives the same values, as far as it goes.
  const isRival = (other: Declaration): boolean => {
    const theirs = guessesFor(other, new Map(), catalog);
    const given = typesOf(other, theirs, true);
    const differs = given.length === 0 || (given.length === outputs.length && given.join() !== outputs.join());
    return other.id !== declaration.id && differs && typesOf(other, theirs, false).join() === inputs.join();
  };
  if (!catalog.overloadsOf(declaration, owner).some(isRival)) return guesses;
  return guesses.map((guess, index) =>
    !isOutput(guess) || stated.has(index) ? guess : ["In", ...(guess === "either" ? ["Out"] : (guess as string[]))],
  );
}
