import { Columns } from '../files/Columns.ts';
import { fold } from '../mapping/text.ts';

/**
 * The headings of WooCommerce's product CSV, in English and as its language packs translate them. Some have changed
 * between versions.
 */
const headings = {
  id: 'ID|المعرف|شناسه|Kimlik|代碼|Azonosító',
  type: 'Type|Typ|Tipo|النوع|Τύπος|Tüüp|نوع|Laji|Tipe|タイプ|형식|Тип|Vrsta|ชนิด|Tür|Loại|类型|類型|Típus',
  sku:
    'SKU|Artikelnummer|UGS|REF|COD|رمز المنتج (SKU)|Varenummer|Κωδικός προϊόντος|Tootekood|شناسه محصول|' +
    'Tuotetunnus (SKU)|Артикул|Katalógové číslo|Šifra|Artikelnr|รหัสสินค้า|Stok kodu (SKU)|Mã sản phẩm|貨號|' +
    'Cikkszám',
  gtin: 'GTIN, UPC, EAN, or ISBN|GTIN, UPC, EAN oder ISBN|GTIN, UPC, EAN ou ISBN|GTIN, UPC, EAN o ISBN',
  name:
    'Name|Nom|Nombre|Nome|Naam|الاسم|Navn|Όνομα|Nimi|نام|Nama|名前|이름|Nazwa|Имя|Meno|Naziv|Namn|ชื่อ|İsim|' +
    "Ім'я|Назва|Tên|名称|名稱|Név",
  published:
    'Published|Veröffentlicht|Publié|Publicado|Pubblicato|Gepubliceerd|تم النشر|Udgivet|Δημοσιευμένο|' +
    'Avaldatud|منتشر شده|Julkaistu|Telah Terbit|公開済み|발행됨|Publisert|Opublikowano|Opublikowany|Опубликован|' +
    'Publikované|Objavljeno|Publicerad|เผยแพร่แล้ว|Yayımlanmış|Опубліковано|Đã đăng|已发布|已發佈|Közzétéve',
  visibility:
    'Visibility in catalog|Visibility in catalogue|Sichtbarkeit im Katalog|Visibilité dans le catalogue|' +
    'Visibilidad en el catálogo|Visibilidade no catálogo|Visibilità nel catalogo|' +
    'Zichtbaarheid in catalogus|إمكانية العرض في الكاتلوج|Synlighed i katalog (shoppens frontend)|' +
    'Ορατότητα στον κατάλογο|Nähtavus kataloogis|قابل مشاهده در کاتالوگ|Näkyvyys tuoteluettelossa|' +
    'Kenampakan pada katalog|カタログでの表示|表示されるカテゴリー|카탈로그에 표시 여부|Synlighet i katalogen|Widoczność w katalogu|' +
    'Видимость в каталоге|Viditeľnosť v katalógu|Vidnost v katalogu|Synlighet i katalog|' +
    'การมองเห็นในแค็ตตาล็อก|Katalogda görünürlük|Видимість в каталозі|Hiển thị trong danh mục|在列表页可见|' +
    '目錄的可見度|Látható a katalógusban',
  summary:
    'Short description|Kurzbeschreibung|Description courte|Descripción corta|Descrição curta|' +
    'Breve descrizione|Korte omschrijving|Korte beschrijving|Короткое описание|وصف قصير|Kort beskrivelse|' +
    'Σύντομη περιγραφή|Lühikirjeldus|توضیح کوتاه|Lyhyt kuvaus|Deskripsi singkat|簡単な説明|간단한 설명|Krótki opis|' +
    'Descrição breve|Краткое описание|Krátky popis|Kratek opis|Kort beskrivning|คำอธิบายแบบย่อ|' +
    'Kısa açıklama|Короткий опис|Mô tả ngắn|简短描述|簡短內容說明|簡短描述|Rövid leírás',
  description:
    'Description|Beschreibung|Descripción|Descrição|Descrizione|Beschrijving|الوصف|Beskrivelse|Περιγραφή|' +
    'Kirjeldus|توضیحات|Kuvaus|Deskripsi|説明|설명|Opis|Описание|Popis|Beskrivning|รายละเอียดเพิ่มเติม|' +
    'Açıklama|Опис|Mô tả|描述|Leírás',
  saleFrom:
    'Date sale price starts|Datum, an dem Angebotspreis beginnt|Date de début de promo|' +
    'Día en que empieza el precio rebajado|Data de preço promocional começa em|' +
    'Data di partenza del prezzo in saldo|Startdatum actieprijs|تاريخ بدء سعر التخفيض|' +
    'Den dato hvor tilbudsprisen starter|Ημερομηνία έναρξης εκπτωτικής τιμής|Soodushinna alguskuupäev|' +
    'تاریخ شروع فروش ویژه|Alennuksen aloituspäivä|Tanggal harga diskon dimulai|セール価格の開始日|판매 가격 시작 날짜|' +
    'Startdato for utsalgspris|Data rozpoczęcia promocji|Data de início do preço promocional|' +
    'Дата начала действия продажной цены|Дата начала действия скидки|Dátum začiatku zľavy|' +
    'Začetni datum akcijske cene|Datum när reapriset börjar|วันเริ่มต้นลดราคา|' +
    'İndirimli fiyatın başladığı tarih|Початок акції|Ngày bắt đầu giảm giá|促销开始日期|折扣價開始日期|Akciós ár első napja',
  saleTo:
    'Date sale price ends|Datum, an dem Angebotspreis endet|Date de fin de promo|' +
    'Día en que termina el precio rebajado|Data de preço promocional termina em|' +
    'Termine data del prezzo di vendita|Einddatum actieprijs|تاريخ نهاية سعر التخفيض|' +
    'Den dato hvor tilbudsprisen slutter|Ημερομηνία λήξης εκπτωτικής τιμής|Soodushinna lõpukuupäev|' +
    'تاریخ پایان فروش ویژه|Alennuksen päättymispäivä|Tanggal harga diskon berakhir|' +
    "Data in cui termina l'offerta|セール価格の終了日|판매 가격 종료 날짜|Sluttdato for utsalgspris|" +
    'Data zakończenia promocji|Data de término do preço promocional|' +
    'Дата окончания действия продажной цены|Дата окончания действия скидки|Dátum konca akciovej ceny|' +
    'Končni datum akcijske cene|Datum när reapriset upphör|วันสิ้นสุดการลดราคา|' +
    'İndirimli fiyatın bittiği tarih|Завершення акції|Ngày kết thúc giảm giá|促销截止日期|折扣價結束日期|' +
    'Akciós ár utolsó napja',
  inStock:
    'In stock?|Vorrätig?|En stock ?|¿En inventario?|¿Existencias?|Em estoque?|Op voorraad?|متوفر؟|' +
    'På lager?|Σε απόθεμα;|Laos?|در انبار؟|Stok tersedia?|在庫の有無|재고가 있나요?|W magazynie?|Em stock?|' +
    'В наличии?|Наличие|Skladom?|Na zalogi?|I lager?|มีสินค้าในคลังสินค้า?|Stokta?|В наявності?|Còn hàng?|' +
    '有庫存？|有货？|Raktáron?',
  stock:
    'Stock|Lager|Bestand|Inventario|Estoque|Magazzino|Voorraad|المخزون|Απόθεμα|Ladu|انبار|Varasto|Stok|在庫|' +
    '재고|Magazyn|Stan magazynowy|Запасы|Sklad|Zaloga|Lagersaldo|คลังสินค้า|Запас|Запаси|Kho|库存|庫存|Készlet',
  backorders:
    'Backorders allowed?|Lieferrückstande erlaubt?|Autoriser les commandes de produits en rupture ?|' +
    '¿Permitir reservas de productos agotados?|São permitidas encomendas?|Abilita gli ordini arretrati?|' +
    'Nabestellingen toestaan?|الطلبات المسبقة مسموحة؟|Restordrer tilladt?|Rückstände erlaubt?|' +
    'Να επιτρέπονται λίστες αναμονής;|Järeltellimused lubatud?|پیش‌فروش مجاز است؟|Salli jälkitoimitukset?|' +
    'Perbolehkan inden?|お取り寄せを許可する ?|在庫待ちを許可する ?|품절 후 주문이 허용됐습니까?|Restordre tillatt?|' +
    'Pozwalać na zamówienia oczekujące (na dostawę do magazynu)?|Permitir encomendas pendentes?|' +
    'Возможен ли предзаказ?|Задержанный заказ возможен?|Povolené objednávky, ak nie je skladom?|' +
    'Dovoljena naročila brez zaloge?|Restorder tillåtet?|Tillåt restnoteringar?|อนุญาตให้จองสินค้าหรือไม่|' +
    'Yok satmaya izin?|Дозволити резервування?|Cho phép đặt trước?|允許無庫存下單嗎？|允许缺货下单？|' +
    'Függő rendelés engedélyezése?',
  sale:
    'Sale price|Angebotspreis|Tarif promo|Precio rebajado|Preço promocional|Prezzo in offerta|Actieprijs|' +
    'سعر التخفيض|Tilbudspris|Τιμή προσφοράς|Soodushind|قیمت فروش ویژه|Alennettu hinta|Harga obral|セール価格|' +
    '할인 가격|Utsalgspris|Cena promocyjna|Акционная цена|Цена распродажи|Cena po zľave|Akcijska cena|Reapris|' +
    'ราคาที่ลด|İndirimli satış fiyatı|Ціна зі знижкою|Giá khuyến mãi|促销价格|折扣價|Akciós ár',
  price:
    'Regular price|Regulärer Preis|Tarif régulier|Precio normal|Preço normal|Preço|Prezzo di listino|' +
    'Reguliere prijs|السعر الافتراضي|Normalpris|Κανονική τιμή|Tavahind|قیمت عادی|Normaali hinta|' +
    'Harga normal|標準価格|정상 가격|Ordinær pris|Cena|Базовая цена|Normálna cena|Redna cena|Ordinarie pris|' +
    'ราคาปกติ|Normal fiyat|Звичайна ціна|Giá bán thường|原價|常规售价|Normál ár',
  categories:
    'Categories|Kategorien|Categorías|Categorie|Categorieën|التصنيفات|Kategorier|Κατηγορίες|Kategooriad|' +
    'دسته‌ها|Osastot|Kategori|カテゴリー|카테고리|Kategorie|Категории|Kategorije|หมวดหมู่|Kategoriler|Категорії|' +
    'Danh mục|分类|分類|Kategória',
  tags:
    'Tags|Schlagwörter|Étiquettes|Etiquetas|Etichette|Tag|الوسوم|Ετικέτες|Sildid|برچسب‌ها|Avainsanat|タグ|' +
    '태그|Stikkord|Tagi|Метки|Značky|Oznake|Etiketter|Taggar|ป้ายกำกับ|Etiketler|Позначки|Từ khóa|标签|標籤|Címkék',
  images:
    'Images|Bilder|Imágenes|Imagens|Immagine|Immagini|Afbeeldingen|الصور|Billeder|Εικόνες|Pildid|تصاویر|' +
    'Kuvat|Gambar-gambar|画像|이미지|Obrazki|Изображения|Obrázky|Slike|ไฟล์รูปภาพ|Görseller|Зображення|' +
    'Hình ảnh|图片|圖片|Képek',
  parent:
    'Parent|Übergeordnetes Produkt|Superior|Produto ascendente|Ascendente|Genitore|Hoofd|الأب|Forældre|' +
    'Γονέας|Ülem|مادر|Ylempi taso|Induk|親|상위|Forelder|Element nadrzędny|Rodzic|Pai|Родительский|Nadradené|' +
    'Nadrejeni|Förälder|Överordnad|หลัก|Ebeveyn|Предок|Gốc|上層|父级|Szülő',
  url:
    'External URL|Externe URL|URL externe|URL externa|URL esterna|رابط خارجي|Ekstern URL (webadresse)|' +
    'Εξωτερικό URL|Väline URL|آدرس خارجی|Ulkoinen verkko-osoite|URL eksternal|外部 URL|외부 URL|Ekstern URL|' +
    'Zewnętrzny adres URL|URL externo|Внешний URL|Zunanji URL|Extern URL|URL ภายนอก|Harici URL|' +
    'Зовнішній URL|URL ngoài|外部網址|外部链接|Külső URL',
  brands: 'Brands|Marken|Marques|Marcas|Marchi|Merken|Brand|العلامات التجارية|برندها|브랜드|Бренды|Markalar',
};
export type WooField = keyof typeof headings;

interface WooColumns {
  columns: Columns<WooField>;
  attributes: { name: number; values: number; visible: number }[];
  /** Weight, length, width and height, whose headings hold the unit. */
  measures: { name: string; unit: string; position: number }[];
  meta: { key: string; position: number }[];
}

const productType = /^(simple|variable|variation|grouped|external)\b/i;
const measure = /^(.+?)\s*\((k?g|lbs|oz|[cm]?m|in|yd|к?г|[см]?м)\)$/i;

/** Finds the columns of WooCommerce's product CSV, or nothing where the header is not one. */
export function wooColumns(header: string[], below: string[][]): WooColumns | undefined {
  const columns = new Columns<WooField>(header, headings);
  const measures = header.flatMap((heading, position) => {
    const [, name, unit] = measure.exec(heading.normalize('NFKC')) ?? [];
    return name && unit ? { name, unit, position } : [];
  });
  if (below.some((cells) => productType.test(cells[1] ?? ''))) assumeExportOrder(columns, header);

  const isTyped = below.some((cells) => productType.test(columns.of(cells)('type')));
  const isOwn =
    isTyped || columns.hasAny('visibility', 'saleFrom', 'backorders') || columns.has('summary', 'categories');
  if (!isOwn || !columns.has('name', 'price')) return undefined;
  columns.refuseDoubles();

  const meta = header.flatMap((heading, position) => {
    const key = /^(?:m[eé]ta\p{L}*|мета[^:]*|pola|[^:]*مي?تا|メタ|元数据|메타)\s*[:：]\s*(.+)$/iu.exec(heading)?.[1];
    return key === undefined ? [] : { key, position };
  });
  return { columns, attributes: attributesOf(header), measures, meta };
}

/** The exporter writes its columns in one order in every language, and the four with a unit show where that stands. */
function assumeExportOrder(columns: Columns<WooField>, header: string[]): void {
  const hasUnit = header.map((heading) => /\(.{1,12}\)$/.test(heading.normalize('NFKC')));
  const weight = hasUnit.findIndex((_, at) => hasUnit.slice(at, at + 4).filter(Boolean).length === 4);
  const hasGtin = /GTIN|EAN/i.test(header[3] ?? '');
  // The low stock amount came with version 3.5, and the GTIN with 9.2.
  const lowStockColumns = weight - (hasGtin ? 18 : 17);
  if ((lowStockColumns !== 0 && lowStockColumns !== 1) || header.length < weight + 21) return;

  const name = hasGtin ? 4 : 3;
  const positions: [WooField, number][] = [
    ['id', 0],
    ['type', 1],
    ['sku', 2],
    ['name', name],
    ['published', name + 1],
    ['visibility', name + 3],
    ['summary', name + 4],
    ['description', name + 5],
    ['saleFrom', name + 6],
    ['saleTo', name + 7],
    ['inStock', name + 10],
    ['stock', name + 11],
    ['backorders', weight - 2],
    ['sale', weight + 6],
    ['price', weight + 7],
    ['categories', weight + 8],
    ['tags', weight + 9],
    ['images', weight + 11],
    ['parent', weight + 14],
    ['url', weight + 18],
  ];
  const fits = positions.every(([field, position]) => !columns.has(field) || columns.positionOf(field) === position);
  if (fits) for (const [field, position] of positions) columns.assume(field, position);
}

const attributeWords = (
  'attribu atribu atrybu eigensch egenska vlastnost ominaisuu omadus nitelik özellik tulajdonság атрибут аттрибут ' +
  'ιδιότητ 属性 屬性 속성 tính คุณสมบัติ سمة صفت תכונה'
)
  .split(' ')
  .map(fold);

/** Each attribute has a name, values, a visibility and more, in that order unless their headings say otherwise. */
function attributesOf(header: string[]): WooColumns['attributes'] {
  const byNumber = new Map<string, { heading: string; position: number }[]>();
  for (const [position, text] of header.entries()) {
    const heading = fold(text);
    const number = /\d+/.exec(heading)?.[0];
    if (number === undefined || text.includes(':') || !attributeWords.some((word) => heading.includes(word))) continue;
    byNumber.set(number, [...(byNumber.get(number) ?? []), { heading, position }]);
  }
  return [...byNumber]
    .sort(([a], [b]) => Number(a) - Number(b))
    .map(([, own]) => {
      const find = (word: RegExp, fallback: number) =>
        (own.find(({ heading }) => word.test(heading)) ?? own[fallback])?.position ?? -1;
      return {
        name: find(/name|nom|naam/, 0),
        values: find(/val[eou]|wert|waarde/, 1),
        visible: find(/visib|[sz]ichtba/, 2),
      };
    });
}
