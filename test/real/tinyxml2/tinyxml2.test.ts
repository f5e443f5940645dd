import { expect, test } from "vitest";
import { buildFeature, collect, sip } from "../../features/support.ts";
import { outputOf } from "../reference.ts";

const { lib } = await buildFeature(new URL("tinyxml2.sip", import.meta.url));
const XML =
  '<shelf size="2"><book id="1">Émile &amp; co</book><gone><deep/></gone><box skip="y"><hidden/></box></shelf>';

function parsed() {
  const document = new lib.XMLDocument();
  expect(document.Parse(XML)).toBe(lib.XML_SUCCESS);
  return document;
}

test("editing, visiting and printing agree with C++", () => {
  const lines = [];
  class Outline extends lib.XMLVisitor {
    VisitEnter(element, first) {
      lines.push(`enter ${element.Name()}`);
      for (let attribute = first; attribute; attribute = attribute.Next())
        lines.push(`${attribute.Name()}=${attribute.Value()}`);
      return !element.Attribute("skip");
    }
    Visit(text) {
      return lines.push(`text ${text.Value()}`) > 0;
    }
  }
  using document = parsed();
  const added = document.NewElement("added");
  for (const [name, value] of Object.entries({ count: 3, share: 0.25, new: true })) added.SetAttribute(name, value);
  expect(document.RootElement().InsertEndChild(added)).toBe(added);
  document.DeleteNode(document.RootElement().FirstChildElement("gone"));
  document.Accept(new Outline());
  const printer = new lib.XMLPrinter();
  document.Accept(printer);
  expect([...lines, printer.CStr(), ""].join("\n")).toBe(
    outputOf(new URL("reference.cc", import.meta.url), "tinyxml2", [XML]),
  );
});

test("a node keeps its document alive, and ends with it", async () => {
  const book = parsed().RootElement().FirstChild();
  await collect();
  expect([book.constructor, book.QueryIntAttribute("id"), book.FirstChild().constructor]).toEqual([
    lib.XMLElement,
    [0, 1],
    lib.XMLText,
  ]);
  const document = book.GetDocument();
  const gone = book.NextSibling();
  const deep = gone.FirstChild();
  document.DeleteNode(gone);
  expect([gone, deep, book].map(sip.isdeleted)).toEqual([true, true, false]);
  sip.delete(document);
  expect(() => book.GetText()).toThrow(/deleted/);
});
