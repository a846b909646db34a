// Any two high bytes are some CJK character in several encodings.
// Real text is mostly the frequent ones.
import { once } from '../remember';
import { encode } from '../text/codec';

const SIMPLIFIED =
  '的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之' +
  '年过发后作里用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样' +
  '理心本前开但因只从想实日者意无力它与长把机十第公此已工使情明性知全三又关点正业外将两高间' +
  '由问很最重并物手应向头文体相见被利什二等产或新己制身果加月话合回特代内信表化给世位次度门' +
  '任常先通教原提立及比员解水名真论处义各入几口认条平系气题活更别打变四总何电数安少报才结反' +
  '受目太量再建务做接必场件计管期市直资命金指许统区保至队形便空决治展科基书非则听白界达光放' +
  '强即像难且权象完设式色路记品住告类求据程边死张该交规万取格望觉术领共确传观清今切让识候带' +
  '导运改收根造言联持组每车极服快办议往元证近失转令准布始存未远台单影具字流备连调深商算质集' +
  '百需价花级整离况请技际约示复息究线似官断精满支视消越器容照须增研写称功包片查轻易早除找装' +
  '广显标图念引历首局突专费号另周较注语仅考随选列响虽推参构半节投某案维划致足态护兴验责星够' +
  '章音跟志底站严例防供效续施留型料终答紧绝奇察母段依批群项故按围双境客采举密低友止细值仍破' +
  '网助属限职速否毛排创获模配评预登微错误输码户档录释编译函址串符栈缓序源库载删添更换读返默' +
  '启闭退试测检询索块页窗键钮菜态异捕循环初析构逻辑扩兼恢替匹排套协端链压签略忽跳警损坏略允' +
  '拒绑屏幕鼠颜脚域缺省赋辅截附缀括尾述描含份超执';

const TRADITIONAL =
  '這個們來為國說時會對於著過發後裡種經麼學現當沒動還進樣開從實無與長機關點業將兩間問並應頭' +
  '體見產話內給門員論處義幾認條氣題別變總電數報結務場計資許統區隊決書則聽達強難權設記類據邊' +
  '張該規萬覺術領確傳觀讓識帶導運聯組車極辦議證轉準遠單備連調質價級離況請際約複線斷滿視須寫' +
  '稱輕裝廣顯標圖歷專費號較註語僅隨選響參構節維劃態護驗夠嚴續終緊絕項圍雙舉細網屬創獲預錯誤' +
  '輸碼戶檔錄釋編譯緩庫載刪換讀啟閉試測檢詢塊頁鍵鈕異環邏輯擴協鏈壓簽損壞綁螢顏腳綴執訊尋援' +
  '址徑援暫儲夾籤憶';

const JAPANESE =
  '読込書処変換値関実効無削除追加設定取得表示画面入力出成功失敗終了開始接続検索選択確認登録' +
  '更新情報番号名前場合必要対応使用指既存形式文字列数初期化保状態警告報発生予見違規則属性権' +
  '限許可拒否不正有可能作者時間日付端末環境構造型配引返戻呼参照宣言定義識別演算条件繰領域圧' +
  '縮展署鍵証暗号概説明詳細一覧完全部分最大小現在以外内中上下左右前後次同異複単独従基本標準' +
  '拡張互利届送受信通転試行実装対象経路階層色幅高長短多少新古空白改頭末尾先元辞訳済含持切替' +
  '押移動起停止待機監視制御管理結果評価計総図絵歳円税様殿駅県';

const KOREAN =
  '이다는의에을를하가고지서한기로사은리도자수시대으있어인일나정적아들해그것부니보라전게상과' +
  '만제주성스요장구여소우면내원문했동위계화경되었없습할합된될됩러비않용중국개신마치거모세트' +
  '행실연방와무조공유오생관미학회음재간터파야때데드분명선진금려저식안발력업포결물통목작바같' +
  '히호입출설택값색름류못잘열록션키버프크메렉토템디클브블션객체형변환함및또찾읽쓰삭추복종료' +
  '확검표현재새번역본최초단위속태알림패널창줄글꼴옵령법증암접근권필처반올른두각더후영크네워' +
  '레페텍끝맞얻받넣져젝배며련능운너노테티피플운링카커코타임계셋래램럼립민및별병산석순숫술승' +
  '심약언예완외율응잠점존준직질참천축충취측층친특편평폴품항허활효후';

const KANA = /[ぁ-んァ-ヶー]/;

interface Standard {
  encodings: string[];
  frequent: string;
  hasKana?: true;
  /** The first and last of the two-byte codes that it sets aside for everyday characters. */
  everyday: [number, number];
  /** Codes with a lower second byte are later additions. */
  lowestTrail?: number;
}

const IN_JAPAN = SIMPLIFIED + TRADITIONAL + JAPANESE;
const STANDARDS: Standard[] = [
  {
    encodings: ['gbk', 'gb18030'],
    frequent: SIMPLIFIED,
    everyday: [0xb000, 0xd7ff],
    lowestTrail: 0xa1,
  },
  {
    encodings: ['big5', 'big5-hkscs'],
    frequent: SIMPLIFIED + TRADITIONAL,
    everyday: [0xa400, 0xc67e],
  },
  { encodings: ['shift_jis'], frequent: IN_JAPAN, hasKana: true, everyday: [0x8800, 0x9872] },
  { encodings: ['euc-jp'], frequent: IN_JAPAN, hasKana: true, everyday: [0xb000, 0xcfff] },
  { encodings: ['euc-kr'], frequent: KOREAN, everyday: [0xb000, 0xc8ff], lowestTrail: 0xa1 },
];

function standardOf(encoding: string): Standard | undefined {
  return STANDARDS.find(({ encodings }) => encodings.includes(encoding));
}

export function isFrequent(char: string, encoding: string): boolean {
  const standard = standardOf(encoding);
  if (!standard) return false;
  if (KANA.test(char)) return standard.hasKana === true;
  return standard.frequent.includes(char);
}

export function isEveryday(char: string, encoding: string): boolean {
  const standard = standardOf(encoding);
  if (!standard) return false;
  const [lead = 0, trail = 0] = encode(char, encoding);
  const [first, last] = standard.everyday;
  const code = (lead << 8) | trail;
  return code >= first && code <= last && trail >= (standard.lowestTrail ?? 0);
}

/** The characters that are frequent in any of Chinese, Japanese and Korean, for a pattern. */
export const FREQUENT_ANYWHERE = `${IN_JAPAN}${KOREAN}ぁ-んァ-ヶー、。，：（）`;
const frequentAnywhere = once(() => new RegExp(`[${FREQUENT_ANYWHERE}]`, 'g'));

/** Sound CJK text is, and text that was misread as CJK is not. */
export function isMostlyFrequent(text: string): boolean {
  const frequent = text.match(frequentAnywhere())?.length ?? 0;
  return frequent * 2 > text.length && text.length > 1;
}

export function isRare(text: string): boolean {
  return text.match(frequentAnywhere()) === null;
}

/** Characters that chance gives are nearly all rare. Of real ones, a third or more are frequent. */
export function hasFrequent(text: string): boolean {
  return (text.match(frequentAnywhere())?.length ?? 0) * 3 >= text.length;
}
