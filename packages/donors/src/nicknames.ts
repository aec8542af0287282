import { appendTo } from './append-to';

/** A line for each given name: its usual form, then its short forms and other spellings, as `fold` writes them. */
const GIVEN_NAMES = `
abigail abby abbie gail
abraham abe bram
albert al bert bertie
alexander alex alec sandy sasha xander
alexandra alex alexa lexi sandra sandy sasha
alfred al alf alfie fred
alan allan allen al
alison allison ali allie
amanda mandy
andrew andy drew
angela angie
ann anne anna annie nan nancy
anthony antony tony
antonio toni tono
arthur art artie
barbara barb babs barbie
beatrice bea trixie
benjamin ben benny benji
bernard bernie
bradley brad
brian bryan
caroline carolyn carol carole carrie
catherine katherine kathryn katharine cathy kathy kate katie kay kit kitty
charles charlie chuck chas chip
charlotte charlie lottie
christine christina kristine kristina chris chrissy tina
christopher chris kit topher
concepcion concha conchita
constance connie
cynthia cindy
daniel dan danny
david dave davy
deborah debra deb debbie
dolores lola
donald don donnie
dorothy dot dottie dolly
douglas doug
edward ed eddie ted teddy ned
edwin ed eddie
eleanor elinor ellie nell nora
elizabeth elisabeth liz lizzie beth betty betsy bess eliza libby lisa
emily em emmy
enrique quique
eric erik
eugene gene
florence flo
frances fran frannie
francis frank fran
francisco paco pancho
franklin frank
frederick frederic fred freddie
friedrich fritz
gabriel gabe
gabrielle gabriela gabby gaby
gerald gerry jerry
giuseppe beppe peppe
gregory greg
guadalupe lupe lupita
guillermo memo
gwendolyn gwen
harold hal harry
henry hank hal harry
herbert herb
howard howie
ignacio nacho
isabel isabella isabelle bella izzy
jacob jake
jacqueline jackie
james jim jimmy jamie
janet jan
jeffrey geoffrey jeff geoff
jennifer jen jenny
jessica jess jessie
jesus chuy
joan joanie
johannes johann hans
john jon jack johnny
jonathan jon jonny
jose pepe
joseph joe joey
josephine jo josie
joshua josh
judith judy
kathleen kathy kate katie
kenneth ken kenny
kimberly kim
lawrence laurence larry laurie
leonard len lenny leo
louis lewis lou
manuel manny manolo
margaret maggie meg peg peggy marge margie greta
mark marc
martin marty
mary molly polly mae mamie
matthew matt
melissa mel missy
michael mike mick mickey
mohammed muhammad mohamed mohammad mo
nathaniel nathan nat nate
nicholas nicolas nick nicky
nicole nikki
oliver ollie
pamela pam
patricia pat patty patsy trish tricia
patrick pat paddy
penelope penny
peter pete
philip phillip phil
randall randolph randy
raymond ray
rebecca becky becca
richard rich richie rick ricky dick
robert rob robbie bob bobby bert
roberta bobbie
ronald ron ronnie
rosemary rose rosie
russell russ
samantha sam
samuel sam sammy
sarah sara sally sadie
sean shawn shaun
stanley stan
stephanie steph
stephen steven steve
stuart stewart stu
susan susanna suzanne sue susie suzy
terence terrence terry
theodore theo ted teddy
theresa teresa terri terry tess
thomas tom tommy
timothy tim
valerie val
victoria vicky vicki tori
vincent vince vinny
virginia ginny
walter walt wally
william will willie bill billy liam
zachary zach zack`;

const usualForms = new Map<string, string[]>();
for (const line of GIVEN_NAMES.trim().split('\n')) {
  const names = line.split(' ');
  for (const name of names) appendTo(usualForms, name, names[0] as string);
}

/** The names that a given name can stand for: "ted" for "edward" or "theodore". Empty if it is not known. */
export const usualFormsOf = (givenName: string): readonly string[] => usualForms.get(givenName) ?? [];
