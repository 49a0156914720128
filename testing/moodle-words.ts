// Kept apart from the product's own table, so that a slip in either one fails a test.

export const MOODLE_LANGUAGES = ["en", "de", "fr", "es", "it", "nl", "pt", "ja", "zh_cn"] as const;
export type MoodleLanguage = (typeof MOODLE_LANGUAGES)[number];

/** Each word in the order of `MOODLE_LANGUAGES`. */
const WORDS = {
  participant:
    "Participant |Teilnehmer/in|Participant|Participante|Partecipante|Deelnemer|Participante|参加者|参与人",
  identifier:
    "Identifier|ID|Identifiant|Identificador|Identificativo|Identificatie|Identificador|ID|标识符",
  name: "Full name|Vollständiger Name|Nom complet|Nombre completo|Nome|Volledige naam|Nome completo|フルネーム|全名",
  email:
    "Email address|E-Mail-Adresse|Adresse de courriel|Dirección de correo|Indirizzo email|E-mailadres|E-mail|メールアドレス|电子邮件地址",
  username:
    "Username|Anmeldename|Nom d’utilisateur|Nombre de usuario|Username|Gebruikersnaam|Nome de utilizador|ユーザ名|用户名",
  studentNumber:
    "ID number|ID-Nummer|Numéro d’identification|Número de ID|Codice identificativo|Nummer (ID)|Número de identificação (ID)|IDナンバ|学号",
  status: "Status|Status|Statut|Estado|Stato|Status|Estado|ステータス|状态",
  group: "Group|Gruppe|Groupe|Grupo|Gruppo|Groep|Grupo|グループ|小组",
  grade: "Grade|Bewertung|Note|Calificación|Valutazione|Cijfer|Avaliação|評点|成绩",
  maximum:
    "Maximum grade|Bestwertung|Note maximale|Calificación máxima|Valutazione massima|Maximaal cijfer|Nota máxima|最大評点|最高分",
  scale: "Scale|Skala|Barème|Escala|Scala|Schaal|Escala|評価尺度|量表",
  changeable:
    "Grade can be changed|Bewertung kann geändert werden|La note peut être modifiée|La calificación puede ser cambiada|La valutazione può essere cambiata|Het cijfer kan gewijzigd worden|A nota pode ser alterada.|評点変更可|允许更改成绩",
  submitted:
    "Last modified (submission)|Zuletzt geändert (Abgabe)|Dernière modification (travail remis)|Última modificación (entrega)|Ultima modifica (consegna)|Laatst gewijzigd (inzending)|Última atualização (submissão)|最終更新日時 (提出)|上次修改（作业）",
  onlineText:
    "Online text|Texteingabe online|Texte en ligne|Texto en línea|Testo online|Online tekst|Texto online|オンラインテキスト|在线文本",
  modified:
    "Last modified (grade)|Zuletzt geändert (Bewertung)|Dernière modification (note)|Última modificación (calificación)|Ultima modifica (valutazione)|Laatst gewijzigd (beoordeling)|Última atualização (avaliação)|最終更新日時 (評定)|上次修改（评分）",
  comments:
    "Feedback comments|Feedback als Kommentar|Feedback par commentaires|Comentarios de retroalimentación|Commenti|Feedback tekstvak|Comentários de feedback|フィードバックコメント|反馈意见",
  yes: "Yes|Ja|Oui|Sí|Sì|Ja|Sim|Yes|是的",
  no: "No|Nein|Non|No|No|Nee|Não|No|否",
  handedIn:
    "Submitted for grading|Zur Bewertung abgegeben|Remis pour évaluation|Enviado para calificar|Consegnato per la valutazione|Opdracht ingestuurd om te beoordelen|Submetido para avaliação|評定のために提出済み|已提交请评分",
  draft:
    "Draft (not submitted)|Entwurf (nicht abgegeben)|Brouillon (non remis)|Borrador (no enviado)|Bozza (non consegnato)|Concept (nog niet ingestuurd)|Trabalho em curso (não submetido)|下書き (未提出)|草稿（未提交）",
  missing:
    "No submission|Keine Abgabe|Pas de travail remis|Sin entrega|Nessuna consegna|Geen ingestuurde opdracht|Não submetido|提出なし|没有作业",
  defaultGroup:
    "Default group|Standard-Gruppe|Groupe par défaut|Grupo predeterminado|Gruppo di default|Standaard groep|Grupo predefinido|デフォルトグループ|默认小组",
  decimalMark: ".|,|,|,|,|,|,|.|.",
  date: "%A, %d %B %Y, %I:%M %p|%A, %d. %B %Y, %H:%M|%A %d %B %Y, %H:%M|%A, %d de %B de %Y, %H:%M|%A, %d %B %Y, %H:%M|%A, %d %B %Y, %H:%M|%A, %d de %B de %Y às %H:%M|%Y年 %m月 %d日(%A) %H:%M|%Y年%m月%d日 %A %H:%M",
};

export type Word = keyof typeof WORDS;

export const say = (language: MoodleLanguage, word: Word): string =>
  WORDS[word].split("|")[MOODLE_LANGUAGES.indexOf(language)] ?? "";

/** The fake site and its users are all on UTC. */
export function sayDate(language: MoodleLanguage, time: number): string {
  const date = new Date(time);
  const iso = date.toISOString();
  const named = (options: Intl.DateTimeFormatOptions) =>
    date.toLocaleDateString(language.replace("_", "-"), { ...options, timeZone: "UTC" });
  const parts: Record<string, string | number> = {
    A: named({ weekday: "long" }),
    B: named({ month: "long" }),
    Y: iso.slice(0, 4),
    m: iso.slice(5, 7),
    d: date.getUTCDate(),
    H: iso.slice(11, 13),
    I: date.getUTCHours() % 12 || 12,
    M: iso.slice(14, 16),
    p: date.getUTCHours() < 12 ? "AM" : "PM",
  };
  return say(language, "date").replace(/%(\w)/g, (_, code) => String(parts[code]));
}
