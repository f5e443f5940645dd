#include <sodium.h>
#include <stdio.h>

static void print(const unsigned char *bytes, size_t size) {
  for (size_t at = 0; at < size; ++at) printf("%02x", bytes[at]);
  puts("");
}

int main(void) {
  const unsigned char message[] = "pear";
  unsigned char hash[32], key[32], secret[64], signature[64];
  if (sodium_init() < 0) return 1;
  crypto_hash_sha256(hash, message, 4);
  crypto_sign_seed_keypair(key, secret, hash);
  crypto_sign_detached(signature, NULL, message, 4, secret);
  print(hash, sizeof hash);
  print(signature, sizeof signature);
  for (int length = 4; length >= 3; --length) printf("%d\n", crypto_sign_verify_detached(signature, message, length, key));
}
