# What the demo's made-up background says, apart from reports of illness. All the text in this folder is model-written.
# "(a|b)" is one of the two. {place} is filled in. `perDay` is an average.

talk:
  - Rats (all over the playground|in the bins|running along the fence) (next to the school|by the station) in {place}.
  - Is anyone's landlord in {place} doing anything about (mold|roaches|bed bugs)?
  - The (pharmacy|library|clinic) in {place} has free (flu shots|covid tests) (today|this week|until five).
  - Schools in {place} are sending home a letter about (flu|strep|norovirus) prevention.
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
