# docs/cities.md describes every key of this file.
id: new-york
name: New York City
timeZone: America/New_York
country: US
words: { district: borough, area: neighborhood, complaints: 311 complaints }
sourceNames: { complaints: nyc_311, press: nyc_press, counts: nyc_covid }

# names:      found in text, and accepted in a borough field or a --borough flag
# needsHint:  the same, but in text they need the evidence that docs/cities.md describes
# codes:      accepted only in a field or a flag, because in text they mean other things
# subreddits: a post there is placed in the borough if nothing else places it
districts:
  Bronx:
    inSentence: the Bronx
    columnPrefix: BX_
    names: [the Bronx, the BX, da Bronx, el Bronx]
    needsHint: [BX]
    codes: [Bronx County]
    subreddits: [bronx, thebronx]
  Brooklyn:
    columnPrefix: BK_
    names: [Bklyn, Brklyn, Bkln, Brookyln, Brookyn, Broklyn, Brooklynite, Brooklynites, 布鲁克林]
    needsHint: [BK, Kings County]
    codes: [Kings]
    subreddits: [brooklyn]
  Manhattan:
    columnPrefix: MN_
    names: [Manhatten, Manhatan, Mahattan, Manhattanite, Manhattanites, 曼哈顿]
    codes: [MN, New York County]
    subreddits: [manhattan]
  Queens:
    columnPrefix: QN_
    names: [Qns]
    codes: [QN, Queens County]
    subreddits: [queens]
  Staten Island:
    columnPrefix: SI_
    names: [StatenIsland, Staten Islander, Staten Islanders, Staten]
    needsHint: [S.I.]
    codes: [SI, Richmond, Richmond County, Staten Is]
    subreddits: [statenisland]

# What ties a text to the city without placing it.
names: [New York, New York City, NYC, NY, N.Y., NewYork, Nueva York, New Yorker, New Yorkers, Big Apple, NYPD, FDNY, MTA,
  NYCHA, LIRR]
subreddits: [nyc, asknyc, newyorkcity, newyork, nycapartments, nycrail, foodnyc, nycparents, coronavirusnyc]

# Names that are ordinary words too, so that "these queens" and "facial flushing" are not places.
ordinaryWords: [Queens, Flushing, Corona, Nomad, Concourse, Utopia, Country Club, City Line, Flatlands, Meatpacking, LES,
  MSG, EV, CSI, LIC, The New School, the Village, the Met, Stock Exchange, Two Bridges, New Lots]

# Names that people and pets have too, so that "my daughter Brooklyn" is not a place.
givenNames: [Brooklyn, Bronx, Chelsea, Harlem, Hollis, Astoria, Madison, Travis, Clifton, Dumbo]

# Phrases that hold a place's name and are not that place. A bridge or a ferry is between boroughs.
notPlaces: [Brooklyn Nine-Nine, Brooklyn 99, Brooklyn Beckham, Brooklyn Decker, Brooklyn Nets, Brooklyn Dodgers,
  Brooklyn Lager, Brooklyn Park, Brooklyn Center, Brooklyn Bridge, Brooklyn-Queens Expressway, Belmont Park,
  Bronx Bombers, Bronx cheer,
  Bronx Tale, drag queens, drama queens, beauty queens, kings and queens, kings & queens, King of Queens, Queens of,
  Queens Park, Queens University, Harlem Shake, Harlem Globetrotters, Harlem Renaissance, Harlem Line, Manhattan Project,
  Manhattan Institute, Manhattan Transfer, Manhattan clam chowder, Manhattan cocktail, Manhattan distance, Dr. Manhattan,
  Dr Manhattan, Doctor Manhattan, Manhattan Bridge, Williamsburg Bridge, Whitestone Bridge, Throgs Neck Bridge,
  Colonial Williamsburg, Waldorf Astoria, Wall Street Journal, Wall St Journal, Occupy Wall Street, Wolf of Wall Street,
  Chelsea FC, Chelsea Clinton, Chelsea Handler, Chelsea Manning, Chelsea boots, Soho House, digital nomad, corona virus,
  corona cases, corona times, corona patients, corona deaths, corona vaccine, corona test, corona outbreak,
  corona pandemic, corona crisis, Corona beer, Corona Extra, result in flushing, results in flushing,
  resulting in flushing, Columbia Pictures, Columbia Records, Columbia River, Steinway piano, JFK Jr, President JFK,
  Fiorello LaGuardia, Mayor LaGuardia, New York Times, NY Times, New York Post, NY Post, New York Daily News,
  New York Magazine, New York Stock Exchange, The New Yorker]

# Beside the places in data/world, these too show that a text is not about the city.
elsewhere: [Arsenal, Premier League, Dakota, Montego Bay]

# The state that holds the city, and those of the city's names that also mean the state.
state: US-NY
stateNames: [New York, NY, NYS, N.Y., NewYork, Nueva York, New Yorker, New Yorkers]

# An outbreak in one of these states is ranked as near.
nearby: [US-NY, US-NJ, US-CT, US-PA]

# News from these is about the city unless it says otherwise. Give a host, or a host and its section on the city.
outlets: [gothamist.com, thecity.nyc, thecityreporter.nyc, amny.com, ny1.com, brooklynpaper.com, brooklyneagle.com, qns.com,
  queenseagle.com, qchron.com, bxtimes.com, silive.com, citylimits.org, hellgatenyc.com, bkreader.com, westsiderag.com,
  nyc.gov, nytimes.com/nyregion, nypost.com/metro, nydailynews.com/new-york, patch.com/new-york-city]
