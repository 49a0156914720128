import * as fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, unixNewlines } from "./decode";

test("text comes back from each Unicode encoding, with or without a byte-order mark", () =>
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), fc.constantFrom("", "\uFEFF"), (rest, mark) => {
      const text = `id${rest}`;
      const wide = () => Buffer.from(mark + text, "utf16le");
      expect(decodeText(Buffer.from(mark + text))).toEqual({ text, encoding: "utf-8" });
      expect(decodeText(wide())).toEqual({ text, encoding: "utf-16le" });
      expect(decodeText(wide().swap16())).toEqual({ text, encoding: "utf-16be" });
    }),
  ));

test("other bytes are guessed to be Windows-1252", () => {
  const bytes = Uint8Array.of(0x8a, 0x61, 0xe9, 0x92, 0x80);
  expect(decodeText(bytes)).toEqual({ text: "Šaé’€", encoding: "windows-1252" });
});

test("each kind of line end becomes one newline", () => {
  expect(unixNewlines("a\r\nb\rc\n\r\n")).toBe("a\nb\nc\n\n");
});
