# The background's first-hand reports. A post is one of `reports` and one of `details`, with {illness} and {symptom}
# filled in. A post that starts in lower case is all in lower case.

# No symptom here makes a syndrome, so that each series gets an even flow of posts. Syndromes come from `wholeReports`.
illnesses:
  - { perDay: 2.3, name: (the flu|the flu|flu A|influenza), symptom: (body aches|chills|a high fever|a headache) }
  - { perDay: 1.4, name: (covid|covid|COVID-19), symptom: (fatigue|a sore throat|a headache|no sense of smell) }
  - { perDay: 1, name: food poisoning, symptom: (nausea|stomach cramps|chills) }
  - { perDay: 0.8, name: (norovirus|a stomach bug|the stomach flu), symptom: (stomach cramps|chills|nausea) }
  - { perDay: 0.5, name: RSV, symptom: (a fever|a runny nose|congestion) }
  - { perDay: 0.5, name: (strep|strep throat), symptom: (a sore throat|swollen glands|a slight fever) }
  - { perDay: 0.5, name: (a bad cold|a head cold), symptom: (a runny nose|sneezing|congestion) }
  - { perDay: 0.2, name: pneumonia, symptom: (chills|a fever) }
  - { perDay: 0.15, name: pink eye, symptom: (a headache|a runny nose) }

reports:
  - I have {illness} and I'm stuck at home in {place}.
  - I've had {illness} for (two|three|four) days now, here in {place}.
  - My (son|daughter|roommate|wife|husband|mom) came down with {illness} (yesterday|last night), here in {place}.
  - Just left urgent care in {place}, and I have {illness}.
  - I caught {illness} (at work|on the train|from my kids), so I'm not leaving {place} this week.
  - Woke up in {place} with {symptom}. Turns out I have {illness}.
  - My roommates and I have {illness} at our apartment in {place}.
  - I have {illness} again. Any soup that delivers in {place}?
  - My doctor in {place} says I have {illness}.
  - I called out of my shift in {place} because I have {illness}.
  - welp. i have {illness}. if anyone in {place} needs me no you don't
  - ugh i've got {illness} and my walkup in {place} has never had so many stairs
  - not me catching {illness} the same week i moved to {place} 😭 i'm so sick
  - ngl i have {illness} rn and the bodega guy in {place} is the only reason i'm fed
  - yo {place} be careful, i came down with {illness} and it is no joke
  - my (toddler|kid|4yo) has {illness} and nobody in this corner of {place} has slept
  - deadass everyone at my job in {place} is out and now i have {illness} too
  - Is there a pediatrician open late in {place}? My (daughter|son|baby) has {illness}.
  - Which urgent care in {place} takes walk-ins? I have {illness} and no insurance.
  - Anyone else in {place} sick right now? I've had {illness} since (Monday|Friday|the weekend).
  - Can my boss make me come in? I work in {place} and I have {illness}.
  - My coworker has {illness} and still came to our office in {place} today.
  - Two of my coworkers in {place} are home sick with {illness}, so guess who is covering.
  - The school in {place} called at (ten|noon) to come get my (son|daughter), who has {illness}.
  - My (dad|grandma|aunt) in {place} was diagnosed with {illness} (this morning|yesterday).
  - >-
    Long post, sorry. I live alone in {place} and started a new job (two|three) weeks ago, so I have no days off yet.
    Now I have {illness}, the laundry is piling up and the fridge is down to mustard.
  - >-
    Daycare parents of {place}, how do you do it? My (son|daughter) has {illness}, my partner is away for work, and I
    took this morning's meeting from the bathroom floor.
  - >-
    Heads up to whoever was at (trivia|choir practice|the potluck) in {place} the other night. I felt fine then, but I
    have {illness} now and thought you would want to know.
reportsWithoutPlace:
  - I have {illness} (again|and a deadline|on my week off).
  - My (kid|partner|sister) has {illness}, and now I have it too.
  - i have {illness} (lol|smh|fml)
  - of course i have {illness} the day before (my trip|finals|my birthday)
  - How long does this last? I've had {illness} for (three|four|five) days.
  - both my kids have {illness}, send (coffee|help|cartoons)
  - My (boss|coworker) is out sick with {illness} and we share a desk.
  - Sick with {illness}, so I'm (skipping practice|not making it tonight), sorry all.
details:
  - It started with {symptom} and (keeps getting worse|has not let up).
  - Mostly {symptom} so far, (thankfully|nothing too bad).
  - Dealing with {symptom} since (the weekend|last night|this morning).
  - Any tips for {symptom}?
  - Nobody warned me about {symptom} at (three|four) in the morning.
  - A lot better today, and so grateful for my neighbors.
  - I hate this.
  - 0/10, do not recommend.
  - Wash your hands, people!!
  - Tea, blankets and bad television it is.
  - We ended up at the hospital, but we're home now.
  - The pharmacy line was out the door, and the one thing I went in for was locked in a case.
  - ''
  - ''
  - ''

# Posts that get no details. Those of one group all count in the same series.
wholeReports:
  - perDay: 0.7
    texts:
      - been throwing up (all night|since 4am) and i have no idea why. {place} send gatorade
      - My (son|daughter) has been vomiting since dinner. Is anything in {place} open this late?
      - I've had diarrhea for (two|three) days and I'm scared to get on the train in {place}.
      - My coworker threw up at work in {place} today and went home sick.
      - tmi but i've had diarrhea all day and i feel awful
      - Mi (hijo|hija) tiene vómitos y diarrea desde anoche. ¿Algún pediatra en {place}?
  - perDay: 0.6
    texts:
      - I have a fever and a sore throat, and everything hurts. Where do I go in {place}?
      - woke up with a fever and my throat is on fire, worst sore throat ever. staying put in {place}
      - My (kid|niece) has a fever of (101|102|103) and a sore throat, so no school in {place} today.
      - Tengo fiebre y dolor de garganta desde ayer, aquí en {place}.
      - i have a fever, chills and a sore throat. cool cool cool
  - perDay: 0.6
    texts:
      - i've been sick all week and can't stop coughing, sorry to my neighbors in {place}
      - What is going around {place}? I've had a cough and congestion for (six|nine|ten) days.
      - My (baby|toddler) has been coughing and wheezing all night. We're in {place}, waiting for the nurse to call.
      - I'm home sick with a nasty cough, and my voice is gone.
  - perDay: 0.4
    texts:
      - Tengo (la gripe|influenza) y no puedo ir a trabajar. ¿Alguna clínica barata en {place}?
      - Mi (hija|esposo|mamá) tiene (gripe|influenza) desde (ayer|el lunes). Estamos en {place}.
      - estoy enferma con gripe, tres días en cama aquí en {place}
