import { Word } from "./word.sip";

const word = new Word("hello");
console.log(`C++ says: "hello" has ${word.length()} letters, and backwards it is "${word.reverse()}".`);
