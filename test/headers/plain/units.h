#pragma once
typedef unsigned char byte;
typedef byte octet;
typedef enum { METER, FOOT } unit;
typedef struct {
  double amount;
  unit in;
} measure;
int from_another_header(void);
