// Writes JSON to standard output as it goes, so that a reader who has had enough can stop it.
#pragma once

#include <cstdio>
#include <cstring>

class Json {
 public:
  Json &key(const char *name) {
    text(name);
    std::putchar(':');
    needsComma_ = false;
    return *this;
  }

  void text(const char *value) {
    start();
    std::putchar('"');
    for (; *value; ++value) {
      if (*value == '"' || *value == '\\' || static_cast<unsigned char>(*value) < ' ') std::printf("\\u%04x", *value);
      else std::putchar(*value);
    }
    std::putchar('"');
  }

  void number(long long value) { start(), std::printf("%lld", value); }
  void null() { start(), std::fputs("null", stdout); }

  // One that is false takes no room.
  void flag(const char *name, bool isSet) {
    if (isSet) key(name).start(), std::fputs("true", stdout);
  }

  template <class Write> void object(Write write) { nest('{', write, '}'); }
  template <class Write> void list(Write write) { nest('[', write, ']'); }

 private:
  void start() {
    if (needsComma_) std::putchar(',');
    needsComma_ = true;
  }

  template <class Write>
  void nest(char open, Write write, char close) {
    start();
    std::putchar(open);
    needsComma_ = false;
    write();
    std::putchar(close);
    needsComma_ = true;
  }

  bool needsComma_ = false;
};

inline Json json;
