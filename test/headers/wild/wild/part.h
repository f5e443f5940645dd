int from_a_part(void);
