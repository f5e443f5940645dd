// Encoding and decoding text: UTF-8, UTF-16, ASCII and Latin-1.
#include "objects.h"
#include "support.h"

namespace sip::python {

constexpr Py_UCS4 kReplacement = 0xFFFD;
constexpr bool isSurrogate(Py_UCS4 unit) { return unit >= 0xD800 && unit <= 0xDFFF; }

void appendUtf8(Text &text, Py_UCS4 codePoint) {
  if (codePoint < 0x80) return text.push(static_cast<char>(codePoint));
  if (isSurrogate(codePoint)) codePoint = kReplacement;
  int trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  text.push(static_cast<char>(0xFF80 >> trailing | codePoint >> 6 * trailing));
  while (trailing-- > 0) text.push(static_cast<char>(0x80 | (codePoint >> 6 * trailing & 0x3F)));
}

Py_UCS4 readUtf8(const char *&cursor, const char *end) {
  uint8_t lead = *cursor++;
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return kInvalidCodePoint;
  int trailing = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
  uint8_t least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  uint8_t most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  Py_UCS4 codePoint = lead & (0x3F >> trailing);
  for (; trailing > 0; trailing--, least = 0x80, most = 0xBF) {
    if (cursor == end || static_cast<uint8_t>(*cursor) < least || static_cast<uint8_t>(*cursor) > most) {
      return kInvalidCodePoint;
    }
    codePoint = codePoint << 6 | (*cursor++ & 0x3F);
  }
  return codePoint;
}

}  // namespace sip::python

using namespace sip::python;

namespace {

enum class Codec { Utf8, Ascii, Latin1, Utf16, Utf16Little, Utf16Big, Unknown };

Codec findCodec(const char *encoding) {
  static constexpr struct {
    const char *name;
    Codec codec;
  } kCodecs[] = {{"utf8", Codec::Utf8},     {"ascii", Codec::Ascii},         {"usascii", Codec::Ascii},
                 {"latin1", Codec::Latin1}, {"iso88591", Codec::Latin1},     {"latin", Codec::Latin1},
                 {"utf16", Codec::Utf16},   {"utf16le", Codec::Utf16Little}, {"utf16be", Codec::Utf16Big}};
  if (!encoding) return Codec::Utf8;
  char name[16] = "";
  size_t size = 0;
  for (const char *letter = encoding; *letter && size + 1 < sizeof name; letter++) {
    if (!strchr("-_ ", *letter)) name[size++] = *letter >= 'A' && *letter <= 'Z' ? *letter - 'A' + 'a' : *letter;
  }
  for (const auto &known : kCodecs) {
    if (strcmp(known.name, name) == 0) return known.codec;
  }
  PyErr_Format(PyExc_LookupError, "unknown encoding: %s", encoding);
  return Codec::Unknown;
}

Py_UCS4 readUtf16(const char *&cursor, const char *end, bool isBig) {
  auto unitAt = [isBig](const char *at) -> Py_UCS4 {
    return static_cast<uint8_t>(at[!isBig]) << 8 | static_cast<uint8_t>(at[isBig]);
  };
  if (end - cursor < 2) {
    cursor = end;
    return kInvalidCodePoint;
  }
  Py_UCS4 first = unitAt(cursor);
  cursor += 2;
  if (!isSurrogate(first)) return first;
  if (first >= 0xDC00 || end - cursor < 2 || (unitAt(cursor) & 0xFC00) != 0xDC00) return kInvalidCodePoint;
  cursor += 2;
  return 0x10000 + ((first & 0x3FF) << 10 | (unitAt(cursor - 2) & 0x3FF));
}

Py_UCS4 readCodePoint(Codec codec, const char *&cursor, const char *end) {
  if (codec == Codec::Utf8) return readUtf8(cursor, end);
  if (codec >= Codec::Utf16) return readUtf16(cursor, end, codec == Codec::Utf16Big);
  uint8_t byte = *cursor++;
  return codec == Codec::Latin1 || byte < 0x80 ? byte : kInvalidCodePoint;
}

void appendUtf16(Text &bytes, Py_UCS4 codePoint, bool isBig) {
  if (codePoint > 0xFFFF) {
    appendUtf16(bytes, highSurrogate(codePoint), isBig);
    codePoint = lowSurrogate(codePoint);
  }
  bytes.push(static_cast<char>(isBig ? codePoint >> 8 : codePoint));
  bytes.push(static_cast<char>(isBig ? codePoint : codePoint >> 8));
}

void appendEscape(Text &text, Py_UCS4 value) {
  char escape[11];
  const char *format = value <= 0xFF ? "\\x%02x" : value <= 0xFFFF ? "\\u%04x" : "\\U%08x";
  text.append(escape, snprintf(escape, sizeof escape, format, value));
}

bool isHandler(const char *errors, const char *name) { return errors && strcmp(errors, name) == 0; }

// A byte order mark settles Codec::Utf16, and is not part of the text.
PyObject *decode(const char *data, Py_ssize_t size, Codec &codec, const char *encoding, const char *errors) {
  if (size < 0 || (!data && size)) return wrongType("text and its size", nullptr);
  const char *cursor = data, *end = data + size;
  if (codec == Codec::Utf16 && size >= 2) {
    if (memcmp(data, "\xFF\xFE", 2) == 0) codec = Codec::Utf16Little;
    if (memcmp(data, "\xFE\xFF", 2) == 0) codec = Codec::Utf16Big;
    if (codec != Codec::Utf16) cursor += 2;
  }
  if (codec == Codec::Utf8) {
    while (cursor < end && readUtf8(cursor, end) != kInvalidCodePoint) {
      if (cursor == end) return newString(data, size);
    }
    cursor = data;
  }
  Text text;
  while (cursor < end) {
    const char *start = cursor;
    Py_UCS4 codePoint = readCodePoint(codec, cursor, end);
    if (codePoint != kInvalidCodePoint) {
      appendUtf8(text, codePoint);
    } else if (isHandler(errors, "replace")) {
      appendUtf8(text, kReplacement);
    } else if (isHandler(errors, "backslashreplace")) {
      while (start < cursor) appendEscape(text, static_cast<uint8_t>(*start++));
    } else if (!isHandler(errors, "ignore")) {
      return PyErr_Format(PyExc_UnicodeDecodeError, "byte 0x%02x at position %zd is not valid %s",
                          static_cast<uint8_t>(*start), start - data, encoding);
    }
  }
  return newString(text.begin(), text.size());
}

}  // namespace

PyObject *PyUnicode_Decode(const char *data, Py_ssize_t size, const char *encoding, const char *errors) {
  Codec codec = findCodec(encoding);
  return codec == Codec::Unknown ? nullptr : decode(data, size, codec, encoding ? encoding : "utf-8", errors);
}

PyObject *PyUnicode_DecodeUTF16(const char *data, Py_ssize_t size, const char *errors, int *byteOrder) {
  Codec codec = !byteOrder || !*byteOrder ? Codec::Utf16 : *byteOrder < 0 ? Codec::Utf16Little : Codec::Utf16Big;
  PyObject *text = decode(data, size, codec, "utf-16", errors);
  if (byteOrder && codec != Codec::Utf16) *byteOrder = codec == Codec::Utf16Little ? -1 : 1;
  return text;
}

PyObject *PyUnicode_FromEncodedObject(PyObject *bytes, const char *encoding, const char *errors) {
  Owned copy(PyBytes_Check(bytes) ? newReference(bytes) : PyBytes_FromObject(bytes));
  const char *data = PyBytes_AsString(copy);
  return data ? PyUnicode_Decode(data, PyBytes_Size(copy), encoding, errors) : nullptr;
}

PyObject *PyUnicode_AsEncodedString(PyObject *text, const char *encoding, const char *errors) {
  Py_ssize_t size = 0;
  const char *utf8 = PyUnicode_AsUTF8AndSize(text, &size);
  Codec codec = utf8 ? findCodec(encoding) : Codec::Unknown;
  if (codec == Codec::Unknown) return nullptr;
  if (codec == Codec::Utf8) return PyBytes_FromStringAndSize(utf8, size);
  Text bytes;
  if (codec == Codec::Utf16) appendUtf16(bytes, 0xFEFF, false);
  for (Py_UCS4 codePoint : codePointsOf(text)) {
    if (codec >= Codec::Utf16) {
      appendUtf16(bytes, codePoint, codec == Codec::Utf16Big);
    } else if (codePoint <= (codec == Codec::Ascii ? 0x7Fu : 0xFFu)) {
      bytes.push(static_cast<char>(codePoint));
    } else if (isHandler(errors, "replace")) {
      bytes.push('?');
    } else if (isHandler(errors, "backslashreplace")) {
      appendEscape(bytes, codePoint);
    } else if (!isHandler(errors, "ignore")) {
      return PyErr_Format(PyExc_UnicodeEncodeError, "U+%04X cannot be encoded as %s", codePoint, encoding);
    }
  }
  return PyBytes_FromStringAndSize(bytes.begin(), bytes.size());
}
