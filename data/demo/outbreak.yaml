# The outbreak in the city. Each list of counts ends today, of which only the hours that have passed are loaded.
complaints: [3, 6, 9, 11, 11]
complaint: { type: Food Poisoning, descriptor: (1 or 2|3 or More) }

# The texts of a group are used in turn. There is one for each post, since a repeated text would be a duplicate.
posts:
  # These name the disease.
  - counts: [4, 8, 12, 13, 13]
    texts:
      - I got food poisoning after dinner at a restaurant in {place}. The stomach cramps woke me up.
      - My (wife|husband) and I both have food poisoning from takeout in {place}. We've been vomiting all night.
      - ate at the street fair in {place} and now i have food poisoning. worth it? no
      - I have food poisoning and I'm at urgent care in {place}. The nurse says I'm not the first today.
      - Pretty sure the (chicken|rice) I had in {place} gave me food poisoning. I've had diarrhea since midnight.
      - We ordered from a buffet in {place}, and my whole family has food poisoning.
      - Anyone else in {place}? I have the worst food poisoning of my life.
      - My (son|daughter) is home with food poisoning after a party in {place}. Poor kid keeps throwing up.
      - i have food poisoning. {place} you have betrayed me
      - Tengo intoxicación alimentaria después de comer en {place}. Estoy con vómitos desde anoche.
      - Never again, food cart in {place}. I have food poisoning and I'm living on crackers.
      - Three of my coworkers have food poisoning after our team lunch in {place}, and now I have it too.
      - bruh i got food poisoning in {place} and i've been puking for like 9 hours 🤢
      - How do I report a restaurant in {place}? I have food poisoning, and so does the friend I ate with.
      - >-
        We took my parents out in {place} for their anniversary, six of us, all sharing plates. By morning four of us
        were sick with food poisoning. My dad needed fluids at the emergency room, and I still can't face toast.
      - day 2 of food poisoning, i live on my bathroom floor in {place} now
      - My roommate has food poisoning from a place in {place}. We have one bathroom. Pray for us.
      - Had to leave work early, I have food poisoning. All I ate was a (salad|wrap) in {place}.
      - does pedialyte work for adults?? i have food poisoning and diarrhea, can anyone deliver in {place}
      - My neighbor and I ate at the same restaurant in {place} and we both got sick. My doctor says I have food poisoning.
      - Mi esposo tiene intoxicación alimentaria. Cenamos ayer en {place}.
      - I've been in bed with food poisoning since eating out in {place}. Chills, nausea, vomiting, the works.
      - PSA for {place}, I got food poisoning last night and I already called 311.
      - lost my whole day off bc i got food poisoning in {place} smh
      - Both my kids have food poisoning and the pediatrician in {place} has nothing until tomorrow. What do I do?
      - I have food poisoning and I'm blaming the (dumplings|noodles) I had in {place}.
      - my gf has food poisoning after our date in {place}, so that went well
      - Spent last night in the ER with food poisoning. Two bags of fluids. I ate in {place}, if that helps anyone.
      - Can I get a refund from a restaurant in {place}? I got food poisoning from their lunch special.
      - ok who else in {place} got food poisoning bc i have it BAD
      - My brother came to visit me in {place} and got food poisoning on his first night. He's still vomiting.
      - I've lived in {place} for twenty years and eaten everywhere, and today I have food poisoning for the first time.
      - got food poisoning in {place}, do not text me unless you have saltines
      - Our babysitter has food poisoning, and so do I. Is anyone in {place} free to watch a toddler?
      - I'm sick with food poisoning and had to cancel my shift in {place}. There goes the rent.
      - Tengo intoxicación alimentaria y mi hermana también. Compramos comida en {place}.
      - me and my cousin both have food poisoning from the same spot in {place} lmaooo help
      - My grandmother is in the hospital with food poisoning after a family meal in {place}. She was badly dehydrated.
      - Should I see a doctor? I have food poisoning, I've had diarrhea for two days, and I get dizzy standing up. I'm in {place}.
      - i have food poisoning and the train is rattling my whole apartment in {place}. this is hell
      - My teenager has food poisoning. He and his friends got something to eat after practice in {place}.
      - Thought it was nerves, but no, I have food poisoning. Threw up twice before my interview in {place}.
      - The pharmacy in {place} is sold out of electrolytes, which I know because I have food poisoning.
      - fml i got food poisoning from leftovers i bought in {place}
      - My boss has food poisoning from the catering at our {place} office, and I've started vomiting too.
      - I love that little counter in {place} and I hate to say this, but I got food poisoning there yesterday.
      - yeah so i have food poisoning. ordered in from {place}, was puking by 2am
      - I'm pregnant and I have food poisoning. Is the clinic in {place} enough, or do I go to the hospital?
      - My partner came down with food poisoning a few hours after brunch in {place}. I had the eggs and I'm fine so far.
      - Sorry, {place} book club, I have food poisoning. Start without me.
  # These name only symptoms.
  - counts: [2, 4, 6, 7, 7]
    texts:
      - been throwing up all night after dinner in {place}, i feel like death
      - My (son|daughter) has had vomiting and diarrhea since we ate out in {place}. When is it time for the ER?
      - Is something going around {place}? I've been vomiting since 3am and my husband just started.
      - i've had diarrhea all day and idk what i ate. somewhere in {place} is to blame
      - Tengo vómitos y diarrea desde ayer. Comí en la calle en {place}.
      - My coworker has been throwing up since our lunch in {place}, and I'm sick now too.
      - I got sick after eating at a restaurant in {place}. Vomiting, cramps, can't keep water down.
      - whole house is sick, me and both kids puking all night. any pharmacy open in {place}?
      - I have terrible diarrhea and stomach cramps. The clinic in {place} was full of people with the same thing.
      - Mi hija tiene diarrea y vómitos, estamos en urgencias en {place}.
      - >-
        I never post here, but I've been sick for two days with vomiting and diarrhea, and so has my sister. The only
        meal we shared was takeout in {place}. Has this happened to anybody else this week?
      - threw up on the way to work in {place} and i'm still so sick, great morning
      - My mom is sick with diarrhea after a birthday dinner in {place}. She's 78, so I'm worried.
      - I've been vomiting for twelve hours and I feel awful. Which urgent care in {place} is quickest?
      - my stomach is at war w me, i've been throwing up since i got home to {place}
      - My toddler threw up four times tonight and now has diarrhea. Any other parents in {place} dealing with this?
      - Home sick in {place} with diarrhea and chills. It came on out of nowhere.
      - i can't stop vomiting and my roommate is sick too. what is happening in {place}
      - My husband has had diarrhea since he grabbed lunch in {place}, and he never gets sick.
      - Estoy enfermo, con diarrea y vómitos toda la noche. Vivo en {place}.
      - Called out of work, I've been puking since dawn. Last thing I ate was from a truck in {place}.
      - so sick rn. i threw up 6 times and i'm alone in {place}, is that er territory
      - The school in {place} sent my daughter home because she was vomiting, and now I'm nauseous.
      - I have cramps, a headache and diarrhea. I keep going over what I ate in {place}.
      - Our whole table from dinner in {place} is sick. I've been throwing up all morning.
      - woke up sick in {place}, been vomiting ever since 🤮
  # These name no place.
  - counts: [0, 1, 1, 2, 2]
    texts:
      - i have food poisoning and i would like to speak to a manager
      - I've been throwing up all night. Never trusting a buffet again.
      - My boyfriend has food poisoning, so date night is ginger ale.
      - How long does food poisoning last? I've been sick since yesterday.
      - up all night with diarrhea and vomiting, i'm so sick
      - I got food poisoning and missed my own party.
