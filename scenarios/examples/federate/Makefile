ambulances: ambulances.c
	$(CC) -O2 $(CFLAGS) $< $$(pkg-config --cflags --libs fedsim) -o $@
