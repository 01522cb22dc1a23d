# Made by "tocsin city create", and then given model-written nicknames, landmarks, outlets and sources.
# docs/cities.md describes every key of this file. After a change, run "tocsin city check".

# A home remembers the id, the time zone and the country, so these must not change once it has data.
id: chicago
name: Chicago
timeZone: America/Chicago
country: US

# What people here call the parts of the city, and their complaints.
words:
  area: neighborhood
  complaints: 311 complaints
sourceNames: { complaints: chicago_311 }

# What ties a text to the city without placing it: its nicknames, its people, its transit system.
names: [Chicago, Chicagoan, Chicagoans, Chi-Town, Chitown, Windy City, CTA, CDPH]

# A post in one of these is from the city. The Reddit source reads them.
subreddits: [chicago, AskChicago]

# Names that are ordinary words too.
ordinaryWords: [Clearing, East Side, East Village, Gold Coast, Grand Boulevard, Grand Crossing, Lake View, Little Village, Loop, Lower West Side, Magnificent Mile, Museum Campus, Near South Side, New City, North Center, Old Town, Printers Row, River North, Rush & Division, Rush, Division, Rush and Division, Forest Glen, South Shore, United Center, Uptown, West Lawn, West Loop, West Ridge, West Town]

# Names that people have too.
givenNames: [Austin, Beverly, Burnside, Douglas, Dunning, Hermosa, Kenwood, OHare, Rush, Sheffield]

# Phrases that hold a place's name and are not that place, such as a team or a newspaper.
notPlaces: [Chicago Tribune, Chicago Sun-Times, Chicago Med, Chicago Fire, Chicago P.D., Chicago-style, Chicago style,
  Chicago Manual, Hyde Park Corner]

# The state that holds the city. An outbreak in one of the `nearby` states is ranked as near.
state: US-IL
nearby: [US-IL, US-IN, US-MI, US-WI]

# News from these sites is about the city unless it says otherwise: example.org, or example.org/metro.
outlets: [blockclubchicago.org, chicago.suntimes.com, wbez.org, news.wttw.com, chicagoreader.com, chicago.gov]
