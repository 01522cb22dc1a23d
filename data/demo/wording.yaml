# What the demo's made-up records say. All of it is model-written.
# "(a|b)" is one of the two. {place}, {illness} and {symptom} are filled in. `perDay` is an average.

illnesses:
  - { perDay: 2.4, name: (the flu|influenza), symptom: (a fever and a cough|body aches|chills|a high fever|a headache) }
  - { perDay: 1.8, name: (covid|COVID-19), symptom: (a cough|fatigue|a sore throat|a mild fever|no sense of smell) }
  - { perDay: 1.2, name: food poisoning, symptom: (nausea|stomach cramps|vomiting|an upset stomach) }
  - { perDay: 1, name: (norovirus|a stomach bug|the stomach flu), symptom: (vomiting|diarrhea|nausea) }
  - { perDay: 0.7, name: RSV, symptom: (wheezing|a runny nose|congestion) }
  - { perDay: 0.6, name: (strep|strep throat), symptom: (a sore throat|swollen glands|a slight fever) }
  - { perDay: 0.6, name: (a bad cold|a head cold), symptom: (a runny nose|sneezing|congestion) }
  - { perDay: 0.2, name: pneumonia, symptom: (shortness of breath|a fever) }
  - { perDay: 0.15, name: pink eye, symptom: (a headache|a runny nose) }

reports:
  - I have {illness} and I'm stuck at home in {place}.
  - Day (two|three|four) of {illness} for me here in {place}.
  - My (son|daughter|roommate|wife|husband|mom) came down with {illness} (yesterday|last night), here in {place}.
  - Just left urgent care in {place}, and I have {illness}.
  - I caught {illness} (at work|on the train|from my kids), so I'm not leaving {place} this week.
  - Woke up in {place} with {symptom}. Turns out I have {illness}.
  - We all have {illness} at our apartment in {place}.
  - I got {illness} (again|for the first time in years). Any soup that delivers in {place}?
  - My doctor in {place} says I have {illness}.
  - I called out of my shift in {place} because I have {illness}.
reportsWithoutPlace:
  - I have {illness} (again|and a deadline|on my week off).
  - My (kid|partner|sister) has {illness}, and now I have it too.
details:
  - It started with {symptom} and (keeps getting worse|I feel awful).
  - Mostly {symptom} so far, (thankfully|nothing too bad).
  - I've had {symptom} since (the weekend|last night|this morning).
  - Feeling a lot better today, and so grateful for my neighbors.
  - I hate this.
  - Tea, blankets and bad television it is.
  - We ended up at the hospital, but we're home now.
  - ''

talk:
  - Rats (all over the playground|in the bins|running along the fence) (next to the school|by the station) in {place}.
  - Is anyone's landlord in {place} doing anything about (mold|roaches|bed bugs)?
  - The (pharmacy|library|clinic) in {place} has free (flu shots|covid tests) (today|this week|until five).
  - Schools in {place} are sending home a letter about (RSV|strep|norovirus) prevention.
  - (Bieber|Playoff|Cabin) fever has reached {place}.

remedies:
  - (Elderberry|Colloidal silver|Oregano oil|Raw garlic|Zinc) (cures|stops|beats) (the flu|covid|colds) (overnight|in a day), says this page
  - No, (elderberry|colloidal silver|oregano oil) does not cure (the flu|covid). Please stop sharing this
  - Is there any evidence for (zinc|garlic|elderberry) against (colds|the flu)? Found this
remedySites: [remedies.example.org, wellness.example.org, forum.example.org]

noise:
  - Best (dumplings|slice|tacos|bagel|coffee) in {place}? (Friends are visiting|Just moved here).
  - The (bus|train) from {place} took (forever|an hour) (again|this morning).
  - Lovely (sunset|morning|light) over {place} today.
  - Free (couch|bookshelf|crib|desk) on the curb in {place}.
  - Looking for a (running club|chess partner|piano teacher) near {place}.
  - So sick of (the scaffolding|the honking|double parking) in {place}.

news:
  - title: (Clinics|Doctors|Pharmacies) in {place} (prepare for|keep an eye on) (flu|covid|RSV|norovirus)
    body: Visits for respiratory illness and stomach complaints are about what is usual for the time of year.
  - title: What parents in {place} should know about (strep|RSV|whooping cough|the flu)
    body: School nurses explain the signs, and when to call a doctor.
  - title: Tenants in {place} (press|sue) their landlord over (rats|mold|lead paint)
    body: Residents say that repairs have been promised for months.
  - title: (New library branch|Street fair|Bike lane) (planned|approved) for {place}
    body: The community board takes comments next month.
pressReleases:
  - title: Free (flu|COVID-19) vaccination at a pop-up clinic in {place}
    body: No appointment or insurance is needed. This release is made up.
  - title: (Mosquito spraying|Standing water inspections) in {place} to prevent West Nile virus
    body: Residents are asked to empty buckets and gutters. This release is made up.

complaints:
  - { perDay: 4, type: Rodent, descriptor: (Rat Sighting|Mouse Sighting|Signs of Rodents) }
  - { perDay: 1.6, type: Food Poisoning, descriptor: (1 or 2|3 or More) }
  - { perDay: 1.2, type: Mold, descriptor: (Public Complaint|Workplace) }
  - { perDay: 1, type: Indoor Sewage, descriptor: (Sewage Leak|Sewage Odor) }
  - { perDay: 0.8, type: Air Quality, descriptor: (Smoke|Dust from Construction|Idling Vehicle) }
  - { perDay: 2, type: (Illegal Parking|Noise - Residential), descriptor: (First Report|Repeat Report) }

officialCounts:
  - { metric: Influenza visits (made up), perWeek: 70 }
  - { metric: COVID-19 visits (made up), perWeek: 45 }
  - { metric: RSV visits (made up), perWeek: 25 }

outbreak:
  borough: Queens
  neighborhood: Jackson Heights
  # The last is today, of which only the hours that have passed are loaded.
  posts: [4, 8, 12, 14, 14]
  complaints: [3, 6, 9, 11, 11]
  complaint: { type: Food Poisoning, descriptor: (1 or 2|3 or More) }
  reports:
    - I got food poisoning after (dinner|lunch) at a restaurant in {place}.
    - My (wife|husband|brother|roommate) and I both have food poisoning from takeout in {place}.
    - Ate at the street fair in {place} and now I have food poisoning.
    - I'm at urgent care in {place} with food poisoning.
    - Pretty sure the (chicken|salad|rice) I had in {place} gave me food poisoning.
    - We ordered from a buffet in {place}, and my whole family has food poisoning.
    - Anyone else in {place}? I have the worst food poisoning of my life.
    - My (son|daughter) is home with food poisoning after a party in {place}.
    - I've been in bed with food poisoning since eating out in {place}.
    - Never again, food cart in {place}. I have food poisoning.
  details:
    - The stomach cramps (woke me up|are brutal|come in waves).
    - I've had nausea and chills (all day|all night|for hours).
    - The nurse told me that I'm not the first today.
    - My neighbor ate there too and is just as sick.
    - I have a fever as well, and it's getting worse.
    - We went to the emergency room for fluids.
    - I already reported it to the city.
    - Living on crackers and ginger ale.
