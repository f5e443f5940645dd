typedef struct _extent {
  void *_private;
  int width;
} extent;
