# News of two outbreaks that never happened. `outlet` becomes a subdomain of example.org.

- { daysAgo: 18, outlet: wire, title: Zambia confirms 3 cases of Marburg virus disease and 1 death }
- { daysAgo: 15, outlet: globe, title: "Marburg outbreak in Zambia grows to 7 cases, with 2 deaths" }
- { daysAgo: 12, outlet: health, title: Contact tracers fan out as Zambia reports 12 Marburg cases and 4 deaths }
- { daysAgo: 9, outlet: courier, title: "Zambia's Marburg toll rises to 6 deaths among 19 cases, ministry says" }
- { daysAgo: 6, outlet: wire, title: Schools shut in northern Zambia after 26 cases and 9 deaths from Marburg }
- { daysAgo: 3, outlet: radio, title: "Marburg has killed 11 people in Zambia, where 34 cases are confirmed" }
- { daysAgo: 1, outlet: bulletin, title: Field hospital opens in Zambia as Marburg reaches 41 cases and 14 deaths }

- { daysAgo: 8, outlet: shoreline, title: Connecticut investigates 4 cases of Legionnaires' disease }
- { daysAgo: 6, outlet: valley, title: Cooling towers tested after 6 Legionnaires' disease cases in Connecticut }
- { daysAgo: 5, outlet: radio, title: Legionnaires' disease outbreak in Connecticut has sickened 8 people }
- { daysAgo: 3, outlet: gazette, title: Connecticut officials report 1 death and 9 cases of Legionnaires' disease }
- { daysAgo: 2, outlet: health, title: "Legionnaires' disease cluster climbs to 11 cases in Connecticut, with 1 death" }
