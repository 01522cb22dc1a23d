# names:      found in text, and accepted in a borough field or a --borough flag
# codes:      accepted only in a field or a flag, because in text they mean other things
# subreddits: a post there is placed in the borough if nothing else places it
boroughs:
  Bronx:
    names: [the Bronx, the BX]
    codes: [BX, Bronx County]
    subreddits: [bronx, thebronx]
  Brooklyn:
    names: [Bklyn, Kings County]
    codes: [BK, Kings]
    subreddits: [brooklyn]
  Manhattan:
    codes: [MN, New York County]
    subreddits: [manhattan]
  Queens:
    codes: [QN, Qns, Queens County]
    subreddits: [queens]
  Staten Island:
    names: [StatenIsland]
    codes: [SI, Richmond, Richmond County, Staten Is]
    subreddits: [statenisland]

# Phrases that hold a place's name and are not that place.
notPlaces:
  - Brooklyn Nine-Nine
  - Brooklyn 99
  - drag queens
  - drama queens
  - kings and queens
  - Harlem Shake
  - Manhattan Project
  - Waldorf Astoria
