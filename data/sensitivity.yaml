# Where sensitivity is not "normal". With "single", one personal report is enough. The `sensitivity` setting wins.
Measles: single
Polio: single
Ebola: single
Diphtheria: single
Botulism: single
Anthrax: single
Smallpox: single
Plague: single
MERS: single
SARS: single
Marburg: single
Lassa Fever: single
Crimean-Congo Hemorrhagic Fever: single
Viral Hemorrhagic Fever: single
Rift Valley Fever: single
Yellow Fever: single
Nipah: single
