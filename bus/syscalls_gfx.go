package bus

var gfxSyscalls = []Syscall{
	{ID: 0x0101, Identity: v1("gfx", "present"), Capability: CapGfx, Cost: 20_000,
		Doc: "Composes the picture and shows it. Sprites and the overlay last for this one call."},
	{ID: 0x0103, Identity: v1("gfx", "clear"), Capability: CapGfx, Cost: 10,
		Args: params{color("color")},
		Doc:  "Sets the backdrop."},
}
