# names:      found in text, and accepted in a borough field or a --borough flag
# needsHint:  the same, but in text they need the evidence that docs/places.md describes
# codes:      accepted only in a field or a flag, because in text they mean other things
# subreddits: a post there is placed in the borough if nothing else places it
boroughs:
  Bronx:
    names: [the Bronx, the BX, da Bronx, el Bronx]
    needsHint: [BX]
    codes: [Bronx County]
    subreddits: [bronx, thebronx]
  Brooklyn:
    names: [Bklyn, Brklyn, Bkln, Brookyln, Brookyn, Broklyn, Brooklynite, Brooklynites, 布鲁克林]
    needsHint: [BK, Kings County]
    codes: [Kings]
    subreddits: [brooklyn]
  Manhattan:
    names: [Manhatten, Manhatan, Mahattan, Manhattanite, Manhattanites, 曼哈顿]
    codes: [MN, New York County]
    subreddits: [manhattan]
  Queens:
    names: [Qns]
    codes: [QN, Queens County]
    subreddits: [queens]
  Staten Island:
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
  Fiorello LaGuardia, Mayor LaGuardia]

# Places outside the city. One right after a name disowns it, and any counts against the doubtful names of its text.
elsewhere: [Alabama, Alaska, Arizona, Arkansas, California, Colorado, Connecticut, Delaware, Florida, Georgia, Hawaii,
  Idaho, Illinois, Indiana, Iowa, Kansas, Kentucky, Louisiana, Maine, Maryland, Massachusetts, Michigan, Minnesota,
  Mississippi, Missouri, Montana, Nebraska, Nevada, New Hampshire, New Jersey, NJ, New Mexico, North Carolina,
  South Carolina, Dakota, Ohio, Oklahoma, Oregon, Pennsylvania, Rhode Island, Tennessee, Texas, Utah, Vermont, Virginia,
  West Virginia, Washington, Wisconsin, Wyoming, District of Columbia, DC, Puerto Rico, Atlanta, Austin, Baltimore, Boston,
  Chicago, Cleveland, Dallas, Denver, Detroit, Honolulu, Houston, Las Vegas, Los Angeles, Memphis, Miami, Milwaukee,
  Minneapolis, Nashville, New Orleans, Newark, Oakland, Orlando, Philadelphia, Philly, Phoenix, Pittsburgh, Portland,
  Sacramento, San Antonio, San Diego, San Francisco, Seattle, St. Louis, Tampa, Canada, Ontario, Quebec, Alberta,
  British Columbia, Calgary, Montreal, Ottawa, Toronto, Vancouver, UK, Britain, England, Scotland, Wales, Ireland, London,
  Manchester, Liverpool, Birmingham, Kent, Belfast, Dublin, Arsenal, Premier League, Europe, France, Paris, Germany, Berlin,
  Italy, Spain, Portugal, Netherlands, Amsterdam, Greece, Poland, Sweden, Russia, Ukraine, Israel, Gaza, Iran, Iraq, Syria,
  Yemen, Saudi Arabia, Egypt, Africa, Nigeria, Lagos, Kenya, Uganda, Congo, Ghana, Ethiopia, Sudan, Tanzania, Zimbabwe,
  Liberia, Guinea, Sierra Leone, Cape Town, Johannesburg, Pretoria, India, Delhi, Mumbai, Pakistan, Bangladesh, Nepal,
  Afghanistan, China, Wuhan, Beijing, Shanghai, Hong Kong, Taiwan, Japan, Tokyo, Korea, Vietnam, Thailand, Bangkok,
  Malaysia, Singapore, Indonesia, Philippines, Manila, Australia, Sydney, Melbourne, Brisbane, Queensland, New Zealand,
  Auckland, Wellington, Mexico, Brazil, Argentina, Chile, Peru, Colombia, Venezuela, Ecuador, Cuba, Haiti,
  Dominican Republic, Caribbean, Kingston, Montego Bay]

# The same, but only in capitals and right after a name: "Astoria, OR".
elsewhereCodes: [AL, AK, AZ, AR, CA, CO, CT, DE, FL, GA, HI, IA, IL, IN, KS, KY, LA, MA, MD, ME, MI, MN, MO, MS, MT, NC, ND,
  NE, NH, NM, NV, OH, OK, OR, PA, RI, SC, SD, TN, TX, UT, VA, VT, WA, WI, WV, WY, NSW]
