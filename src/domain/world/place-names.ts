const STATES = new Map(
  `AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,
   DE Delaware,DC Washington DC,FL Florida,GA Georgia (US),HI Hawaii,ID Idaho,IL Illinois,
   IN Indiana,IA Iowa,KS Kansas,KY Kentucky,LA Louisiana,ME Maine,MD Maryland,
   MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,MO Missouri,MT Montana,NE Nebraska,
   NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York State,NC North Carolina,ND North Dakota,
   OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island,SC South Carolina,SD South Dakota,
   TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia,WA Washington State,WV West Virginia,
   WI Wisconsin,WY Wyoming`
    .split(/,\s*/)
    .map((state) => [state.slice(0, 2), state.slice(3)]),
);
/** The names that people search for, where the standard ones are otherwise. */
const COUNTRIES = new Map([
  ['CD', 'the Democratic Republic of the Congo'],
  ['CG', 'the Republic of the Congo'],
  ['HK', 'Hong Kong'],
  ['PS', 'the Palestinian territories'],
]);
const WITH_ARTICLE = /^(?:United |Netherlands|Philippines|Bahamas|Gambia|Maldives)|(?:Republic|Islands)$/;
const NAMES = new Intl.DisplayNames('en', { type: 'region' });

/** As it is written after "in". */
export function placeInWords(country: string, region: string | null): string {
  const name =
    (country === 'US' && STATES.get(region ?? '')) || (COUNTRIES.get(country) ?? NAMES.of(country) ?? country);
  return WITH_ARTICLE.test(name) && !name.startsWith('the ') ? `the ${name}` : name;
}
