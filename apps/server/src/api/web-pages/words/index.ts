import { languageOf } from '#donors';
import ar from './ar.json' with { type: 'json' };
import de from './de.json' with { type: 'json' };
import en from './en.json' with { type: 'json' };
import es from './es.json' with { type: 'json' };
import fr from './fr.json' with { type: 'json' };
import he from './he.json' with { type: 'json' };
import it from './it.json' with { type: 'json' };
import ja from './ja.json' with { type: 'json' };
import nl from './nl.json' with { type: 'json' };
import pt from './pt.json' with { type: 'json' };

/** What the wall's web pages and a donor's private page say. `{0}` and `{1}` stand for values. */
export type WebWords = typeof en;

const languages: Record<string, WebWords | undefined> = { ar, de, en, es, fr, he, it, ja, nl, pt };

export const webWordsFor = (locale: string): WebWords => languages[languageOf(locale)] ?? en;
