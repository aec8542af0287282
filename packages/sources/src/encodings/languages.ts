/**
 * The languages that are written in Latin letters: the letters of each beyond a to z, and the spellings in which
 * they usually stand. In a pattern, V is any vowel and C any consonant. `foreign` is what the language does not write.
 * `home` begins the region of its code pages, if it is not Western.
 * Where two code pages share a byte, keep the Western spelling narrow: a match there asks no question.
 */
const languages: Record<string, { letters: string; usual: string; foreign?: string; home?: string }> = {
  French: {
    letters: 'àâçéèêëîïôûùüœ',
    usual:
      'é|(?<=C|[iu])è(?=C{1,2}u?e|s$)|(?<=n|V)ç(?=[aou])|(?<=[aoi])ë|(?<=[ao])ï(?=[cdglmnrst]|$)|(?<=C)ô(?=C)|[ao]ît|oût|ât(?=e[al]|re)|ê(?=[mnqtv]u?e)|œu|^à$',
  },
  Spanish: {
    letters: 'áéíñóúü',
    usual: '[éó]|á(?!o)|(?<![eioy])ú|(?<!V)í(?=C|[ao]|ez|$)|(?<=[aou])í(?=[lnsz]|as|$)|(?<=V)ñ(?=V)|(?<=g)ü',
  },
  Portuguese: {
    letters: 'àáâãçéêíóôõú',
    usual:
      '[éó]|á(?!o)|(?<![eioy])ú|(?<!V)í(?=C|[ao]|ez|$)|(?<=[aou])í(?=[lnsz]|as|$)|ã(?=[oe])|õ(?=es)|(?<=[nr]|V)ç(?=[aouãõ])|â(?=ni[ao]$|ndid|ngel|mara)|(?<=u)ã$|ê(?=s?$|a$|[nl][ci][aio])|ô(?=[nm])',
  },
  'Italian and Catalan': { letters: 'àçèéìíïòóùú', usual: '[éó]|(?<=C|[iu])[àèìòù]$|(?<=C)í(?=C|$)' },
  'German, Swedish and Finnish': {
    letters: 'äåéöüß',
    usual: '(?<!V)[äöü]{1,2}|(?<=[iy])[äö](?![ak])|é|(?<!V)å|(?<=V)ß',
  },
  Dutch: { letters: 'éèëïöü', usual: 'é|(?<=[aeio])ë' },
  'Danish and Norwegian': {
    letters: 'åæéø',
    usual: 'é|(?<!V)å|(?<!V)ø(?=C|y|e$|eg|ivi)|(?<=[bmnsr])ø$|(?<!V)æ(?=[bdgklmnrtv])',
  },
  Icelandic: {
    letters: 'áæðéíóöúýþ',
    usual:
      '[éó]|(?<!V)([áú](?!o)|ö|í(?!i)|æ(?!s[^s]))|ý(?=ð)|ð(?=s?son|sdó)|(?<=[hv]ar|au)ð(?!r)|^að(?=al)|þ(?=[óö]|or[bfgklmsv]|r[áúö]|urí)|(?<=[áæéíóöú]r?|^gu|[ae]i|gur|gfr|ger)ð|(?<=[dgr]n)ý$|(?<=[lgn]t)ý(?=r$)',
    foreign: '[cqwz]',
  },
  Estonian: {
    home: 'Baltic',
    letters: 'äõöüšž',
    usual: '(?<!V)[äöü]{1,2}|[šž](?=V)|(?<=V)[šž]|(?<!V)õ',
    foreign: '[cqwxy]',
  },
  Turkish: {
    home: 'Turkish',
    letters: 'âçğıîöşûü',
    usual: '(?<=V)[çğş]|[çş](?=V)|(?<=[nr])[çş]|(?<!V)[âıîöûü]|(?<=y)[âıöü]',
    foreign: '[qwx]',
  },
  Lithuanian: {
    home: 'Baltic',
    letters: 'ąčęėįšųūž',
    usual: '[čšž](?=C?V)|(?<=V)[čšž]|(?<!V)[ėū]|(?<=i)ū|[ąę](?=[sž])|ų$',
    foreign: '[qwx]',
  },
  Latvian: {
    home: 'Baltic',
    letters: 'āčēģīķļņšūž',
    usual: '(?<!V)[āēīū]|(?<=i)ā|[čģķļņšž]{1,3}(?=C?V)|(?<=V|[lnr])[čģķļņšž]{1,3}',
    foreign: '[qwxy]',
  },
  Polish: {
    home: 'Central',
    letters: 'ąćęłńóśźż',
    usual: 'ó|(?<=C|i)[ąę]|[łż](?=V)|(?<=V)[łż]|(?<=V)[ćńśź]{1,2}(?!V)|^[śźćż]',
    foreign: '[qvx]',
  },
  'Czech and Slovak': {
    home: 'Central',
    letters: 'áäčďéěíĺľňóôŕřšťúůýž',
    usual: '[áéú]|(?<!V)[íů]|(?<!V)ý$|(?<=[bdmnptv])ě|[čďľňřšťž]{1,2}(?=C?V)|(?<=V|[lr])[čďľňřšťž]{1,2}',
    foreign: '[qwx]',
  },
  'Croatian and Slovene': {
    home: 'Central',
    letters: 'čćđšž',
    usual: '[čćđšž]{1,2}(?=C?V)|(?<=V|r)[čćđšž]{1,2}',
    foreign: '[qwxy]',
  },
  Hungarian: { home: 'Central', letters: 'áéíóöőúüű', usual: '[áéóú]|(?<!V)[íöőüű]', foreign: '[qwx]' },
  Romanian: { home: 'Central', letters: 'ăâîşţ', usual: '(?<!V)ă|^î|[şţ](?=t?V)|(?<=V)[şţ]', foreign: '[kqwy]' },
};

const VOWELS = 'aeiouyàáâãäåæèéêëìíîïòóôõöøœùúûüýāăąēėęěīįıőūůűų';

export const latinLanguages = Object.values(languages).map(({ letters, usual, foreign, home }) => ({
  home,
  letters,
  usual: new RegExp(usual.replaceAll('V', `[${VOWELS}]`).replaceAll('C', `[^${VOWELS}]`), 'g'),
  foreign: foreign ? new RegExp(foreign) : undefined,
}));

/** One syllable, with its marks apart from their letters and its tone left out. */
export const VIETNAMESE_SYLLABLE =
  /^([bcdđghklmnprstvx]|[cgknpt]h|ngh?|tr|qu)?(a[\u0302\u0306]?|e\u0302?|o[\u0302\u031b]?|u\u031b?|[iy]){1,3}([cmnpt]|ch|n[gh])?$/;
export const VIETNAMESE_TONE = /[\u0300\u0301\u0303\u0309\u0323]/;

/** The other alphabets: their frequent letters, the rest of those in daily use, and spellings that do not occur. */
export const alphabets: { script: RegExp; frequent: string; others: string; impossible: RegExp }[] = [
  {
    script: /^\p{sc=Cyrillic}+$/u,
    frequent: 'аеиноврлкстмді',
    others: 'бгжзйпуфхцчшщъыьэюяёїєґјљњћђџў',
    impossible:
      /^[ъыь]|[аеиоуыэюя][ъыь]|[бвгджзклмнпрстфхцчшщ]й|[бвгджзклмнпрстфхцчшщ]{4}|[аеиоуыэюя]{3}|^[^аеиоуыэюяёіїєъ]+$/g,
  },
  {
    script: /^\p{sc=Greek}+$/u,
    frequent: 'αάεέηήιίοόυύνρλκστμπς',
    others: 'βγδζθξφχψωώϊϋΐ',
    impossible: /ς.|σ$|[άέήίόύώ].*[άέήίόύώ]|[βγδζθκλμξπτφχψ]$|[βγδζθκλμνξπρστφχψ]{4}/g,
  },
  {
    script: /^\p{sc=Hebrew}+$/u,
    frequent: 'אבהוילמנרשדןםת',
    others: 'גזחטכסעפצקךףץ',
    impossible: /[ךםןףץ].|[כמנצ]$/g,
  },
  {
    script: /^[\p{sc=Arabic}\u064b-\u0652]+$/u,
    frequent: 'البدرسعمنهويحةأ',
    others: 'تثجخذزشصضطظغفقكءآإؤئىپچژکگ',
    impossible: /[ةى].|^[ةىءؤئ]|اا|..[إآ]/g,
  },
  {
    script: /^\p{sc=Thai}+$/u,
    frequent: 'กงชณดตทนพมยรลวสอะัาิีุเ์',
    others: 'ขคฆจฉซญฎฏฐฑฒถธบปผฝฟภฤศษหฬฮำึืูแโใไ็่้๊๋',
    impossible: /^[ะ-ฺ็-์]|[ะ-ูเ-ไ][ัิ-ู]|[เ-ไ]([ะ-ูเ-ไ]|$)|^[ก-ฮ]{4,}$/g,
  },
];

/** Characters that often begin a name, in each way of writing them. */
const CHINESE_SURNAMES = '王李林周高何郭胡朱徐曹唐田董袁潘蔡余杜程魏丁任沈姚姜崔廖江洪曾邱彭宋梁方石金夏范汪白';
export const surnames = {
  simplified: `${CHINESE_SURNAMES}张刘陈杨黄赵吴孙马罗郑谢韩冯于萧邓许傅吕苏卢蒋贾叶`,
  traditional: `${CHINESE_SURNAMES}張劉陳楊黃趙吳孫馬羅鄭謝韓馮蕭鄧許傅呂蘇盧蔣賴葉莊`,
  japanese: '佐鈴高田伊渡山中小加吉松井木林斎清森池橋阿石前藤後近村遠青坂福太西岡三長大原宮',
  korean: '김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심노하곽성차주우구민',
};
/** The syllables of most Korean given names. */
export const KOREAN_SYLLABLES = `${surnames.korean}준현지영수진은미희호재승경숙순자연예동상철혜원선아윤도시건훈태용기명종광옥석병환식`;
