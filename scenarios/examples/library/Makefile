# The program that loads a model supplies fedsim's functions, so nothing is linked here.
clinic.so: clinic.c
	$(CC) -O2 -ffp-contract=off $(CFLAGS) -shared -fPIC $$(pkg-config --cflags fedsim) $< -o $@
