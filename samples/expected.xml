<?xml version='1.0' encoding='UTF-8'?>
<doi_batch xmlns="http://www.crossref.org/schema/5.4.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:jats="http://www.ncbi.nlm.nih.gov/JATS1" xmlns:mml="http://www.w3.org/1998/Math/MathML" xmlns:fr="http://www.crossref.org/fundref.xsd" xmlns:ai="http://www.crossref.org/AccessIndicators.xsd" xmlns:rel="http://www.crossref.org/relations.xsd" version="5.4.0" xsi:schemaLocation="http://www.crossref.org/schema/5.4.0 https://www.crossref.org/schemas/crossref5.4.0.xsd">
  <head>
    <doi_batch_id>ltx2crossref-20260615120000-0</doi_batch_id>
    <timestamp>20260615120000</timestamp>
    <depositor>
      <depositor_name>Lantern Press</depositor_name>
      <email_address>doi@lantern.example.org</email_address>
    </depositor>
    <registrant>Lantern Press</registrant>
  </head>
  <body>
    <journal>
      <journal_metadata language="en">
        <full_title>Journal of Invented Results</full_title>
        <issn>2049-3630</issn>
      </journal_metadata>
      <journal_issue>
        <publication_date media_type="print">
          <year>2026</year>
        </publication_date>
        <journal_volume>
          <volume>10</volume>
        </journal_volume>
        <issue>2</issue>
      </journal_issue>
      <journal_article publication_type="full_text">
        <titles>
          <title>Ten years of “invented” results—and LaTeX</title>
        </titles>
        <contributors>
          <person_name sequence="first" contributor_role="author">
            <given_name>Renée</given_name>
            <surname>van Tessel</surname>
          </person_name>
          <organization sequence="additional" contributor_role="author">The Editorial Board</organization>
        </contributors>
        <publication_date media_type="print">
          <year>2026</year>
        </publication_date>
        <pages>
          <first_page>iii</first_page>
          <last_page>iv</last_page>
        </pages>
        <doi_data>
          <doi>10.5555/jir.10.2.editorial</doi>
          <timestamp>20260615120000</timestamp>
          <resource>https://lantern.example.org/10/editorial</resource>
        </doi_data>
      </journal_article>
      <journal_article publication_type="full_text" language="en">
        <titles>
          <title>How Noctua lucerna finds a lamp in CO₂</title>
          <subtitle>Field notes from two summers</subtitle>
        </titles>
        <contributors>
          <person_name sequence="first" contributor_role="author">
            <given_name>Ilse</given_name>
            <surname>Marquardt-Oyelaran</surname>
            <affiliations>
              <institution>
                <institution_name>Harbour Institute of Zoology</institution_name>
                <institution_id type="ror">https://ror.org/0zzzzz095</institution_id>
              </institution>
            </affiliations>
            <ORCID>https://orcid.org/0000-0002-1825-0097</ORCID>
          </person_name>
          <person_name sequence="additional" contributor_role="author">
            <given_name>Tomáš</given_name>
            <surname>de Brevik</surname>
            <suffix>Jr.</suffix>
          </person_name>
        </contributors>
        <jats:abstract>
          <jats:p>We followed 312 moths for two summers. Most flew straight to the lamp when <jats:inline-formula><mml:math display="inline"><mml:mrow><mml:mi>p</mml:mi><mml:mo>≤</mml:mo><mml:mn>0.4</mml:mn></mml:mrow></mml:math></jats:inline-formula> of the air was CO<jats:sub>2</jats:sub>.</jats:p>
        </jats:abstract>
        <publication_date media_type="print">
          <month>06</month>
          <day>15</day>
          <year>2026</year>
        </publication_date>
        <pages>
          <first_page>1</first_page>
          <last_page>14</last_page>
        </pages>
        <ai:program name="AccessIndicators">
          <ai:license_ref applies_to="vor">https://creativecommons.org/licenses/by/4.0/</ai:license_ref>
        </ai:program>
        <doi_data>
          <doi>10.5555/jir.10.2.moths</doi>
          <timestamp>20260615120000</timestamp>
          <resource>https://lantern.example.org/10/moths</resource>
        </doi_data>
        <citation_list>
          <citation key="tables-1" type="other">
            <unstructured_citation>Harbour Tide Office. Tide tables. https://tides.example.org/~office/tables_2024, 2024.</unstructured_citation>
            <author>Harbour Tide Office</author>
            <cYear>2024</cYear>
            <volume_title>Tide tables</volume_title>
          </citation>
          <citation key="counting-2" type="conference_paper">
            <unstructured_citation>Obi Nkemelu et al. Counting 2^(k+1) insects at once. In Proceedings of the Night Survey, pages 5–9, 2022. doi: 10.5555/night_2022.2.</unstructured_citation>
            <author>Nkemelu</author>
            <first_page>5</first_page>
            <cYear>2022</cYear>
            <volume_title>Proceedings of the Night Survey</volume_title>
            <article_title>Counting 2^(k+1) insects at once</article_title>
            <doi>10.5555/night_2022.2</doi>
          </citation>
          <citation key="lamps-3" type="journal_article">
            <unstructured_citation>Adèle Quillon and Joris van der Weyl. Lamps as Lévy attractors. Journal of Invented Results, 3(1):17–29, April 2019.</unstructured_citation>
            <issn>2049-3630</issn>
            <journal_title>Journal of Invented Results</journal_title>
            <author>Quillon</author>
            <volume>3</volume>
            <issue>1</issue>
            <first_page>17</first_page>
            <cYear>2019</cYear>
            <article_title>Lamps as Lévy attractors</article_title>
            <doi>10.5555/jir.3.1.lamps</doi>
          </citation>
          <citation key="atlas-4" type="book">
            <unstructured_citation>Adèle Quillon and Joris van der Weyl. An Atlas of Wings &amp; Scales. Lantern Press, Tromsø, second edition, 2021.</unstructured_citation>
            <author>Quillon</author>
            <cYear>2021</cYear>
            <volume_title>An Atlas of Wings &amp; Scales</volume_title>
            <edition_number>2</edition_number>
          </citation>
        </citation_list>
      </journal_article>
      <journal_article publication_type="full_text">
        <titles>
          <title>Tides in a teacup</title>
          <subtitle>An upper bound</subtitle>
        </titles>
        <contributors>
          <person_name sequence="first" contributor_role="author">
            <given_name>María</given_name>
            <surname>Solano Vidal</surname>
            <affiliations>
              <institution>
                <institution_name>Harbour Institute of Zoology</institution_name>
                <institution_id type="ror">https://ror.org/0zzzzz095</institution_id>
                <institution_place>Tromsø, Norway</institution_place>
                <institution_department>Department of Water</institution_department>
              </institution>
              <institution>
                <institution_name>College of Small Oceans</institution_name>
                <institution_place>Cádiz, Spain</institution_place>
              </institution>
            </affiliations>
            <ORCID>https://orcid.org/0000-0000-0000-001X</ORCID>
          </person_name>
          <person_name sequence="additional" contributor_role="author">
            <given_name>Kenji</given_name>
            <surname>Øvrebø</surname>
            <affiliations>
              <institution>
                <institution_name>College of Small Oceans</institution_name>
                <institution_place>Cádiz, Spain</institution_place>
              </institution>
            </affiliations>
          </person_name>
        </contributors>
        <jats:abstract>
          <jats:p>The moon raises the tea in a cup of radius <jats:inline-formula><mml:math display="inline"><mml:mrow><mml:mi>r</mml:mi></mml:mrow></mml:math></jats:inline-formula> by at most <jats:inline-formula><mml:math display="inline"><mml:mrow><mml:mfrac><mml:mrow><mml:msup><mml:mi>r</mml:mi><mml:mn>2</mml:mn></mml:msup></mml:mrow><mml:mrow><mml:msup><mml:mn>10</mml:mn><mml:mrow><mml:mn>15</mml:mn></mml:mrow></mml:msup></mml:mrow></mml:mfrac></mml:mrow></mml:math></jats:inline-formula> metres.</jats:p>
          <jats:p>Stirring raises it <jats:italic>much</jats:italic> more.</jats:p>
        </jats:abstract>
        <publication_date media_type="print">
          <year>2026</year>
        </publication_date>
        <pages>
          <first_page>15</first_page>
          <last_page>22</last_page>
        </pages>
        <fr:program name="fundref">
          <fr:assertion name="fundgroup">
            <fr:assertion name="funder_name">Fund for Still Waters<fr:assertion name="funder_identifier">https://doi.org/10.13039/501100000000</fr:assertion></fr:assertion>
            <fr:assertion name="award_number">SW-26-004</fr:assertion>
          </fr:assertion>
        </fr:program>
        <ai:program name="AccessIndicators">
          <ai:license_ref applies_to="vor">https://creativecommons.org/licenses/by-nc/4.0/</ai:license_ref>
        </ai:program>
        <doi_data>
          <doi>10.5555/jir.10.2.tides</doi>
          <timestamp>20260615120000</timestamp>
          <resource>https://lantern.example.org/10/tides</resource>
        </doi_data>
        <citation_list>
          <citation key="spoons-1" type="journal_article">
            <unstructured_citation>Odalís de la Marsh and N. J. Petrakis. The spoon as a moon. Kitchen Hydrodynamics 8(4), 201–215, 2020. https://doi.org/10.5555/kh.8.201</unstructured_citation>
            <journal_title>Kitchen Hydrodynamics</journal_title>
            <author>de la Marsh</author>
            <volume>8</volume>
            <issue>4</issue>
            <first_page>201</first_page>
            <cYear>2020</cYear>
            <article_title>The spoon as a moon</article_title>
            <doi>10.5555/kh.8.201</doi>
          </citation>
        </citation_list>
      </journal_article>
      <journal_article publication_type="full_text" language="en">
        <titles>
          <title>Gaps between lazy primes in ℤ[i]</title>
        </titles>
        <contributors>
          <person_name sequence="first" contributor_role="author">
            <given_name>Élodie</given_name>
            <surname>Le Garrec</surname>
            <affiliations>
              <institution>
                <institution_name>Institut des Nombres, Brest</institution_name>
              </institution>
            </affiliations>
          </person_name>
          <person_name sequence="additional" contributor_role="author">
            <given_name>Wen</given_name>
            <surname>Haldorsen</surname>
          </person_name>
        </contributors>
        <jats:abstract xml:lang="en">
          <jats:p>Lazy primes below <jats:inline-formula><mml:math display="inline"><mml:mrow><mml:mi>n</mml:mi></mml:mrow></mml:math></jats:inline-formula> are at most <jats:inline-formula><mml:math display="inline"><mml:mrow><mml:msup><mml:mi>log</mml:mi><mml:mn>2</mml:mn></mml:msup><mml:mi>n</mml:mi></mml:mrow></mml:math></jats:inline-formula> apart.</jats:p>
        </jats:abstract>
        <jats:abstract xml:lang="fr">
          <jats:p>Les premiers paresseux sont à distance au plus <jats:inline-formula><mml:math display="inline"><mml:mrow><mml:msup><mml:mi>log</mml:mi><mml:mn>2</mml:mn></mml:msup><mml:mi>n</mml:mi></mml:mrow></mml:math></jats:inline-formula>.</jats:p>
        </jats:abstract>
        <publication_date media_type="print">
          <year>2026</year>
        </publication_date>
        <pages>
          <first_page>23</first_page>
          <last_page>40</last_page>
        </pages>
        <fr:program name="fundref">
          <fr:assertion name="fundgroup">
            <fr:assertion name="funder_name">Fondation des Entiers</fr:assertion>
            <fr:assertion name="award_number">FE-117</fr:assertion>
          </fr:assertion>
        </fr:program>
        <rel:program name="relations">
          <rel:related_item>
            <rel:intra_work_relation relationship-type="hasPreprint" identifier-type="arxiv">2613.00001</rel:intra_work_relation>
          </rel:related_item>
        </rel:program>
        <doi_data>
          <doi>10.5555/jir.10.2.primes</doi>
          <timestamp>20260615120000</timestamp>
          <resource>https://lantern.example.org/10/primes</resource>
        </doi_data>
        <citation_list>
          <citation key="lamps-1" type="journal_article">
            <unstructured_citation>Adèle Quillon and Joris van der Weyl, Lamps as Lévy attractors, Journal of Invented Results 3 (2019), no. 1, 17–29.</unstructured_citation>
            <issn>2049-3630</issn>
            <journal_title>Journal of Invented Results</journal_title>
            <author>Quillon</author>
            <volume>3</volume>
            <issue>1</issue>
            <first_page>17</first_page>
            <cYear>2019</cYear>
            <article_title>Lamps as Lévy attractors</article_title>
            <doi>10.5555/jir.3.1.lamps</doi>
          </citation>
          <citation key="atlas-2" type="book">
            <unstructured_citation>Adèle Quillon and Joris van der Weyl, An atlas of wings &amp; scales, second ed., Lantern Press, Tromsø, 2021.</unstructured_citation>
            <author>Quillon</author>
            <cYear>2021</cYear>
            <volume_title>An Atlas of Wings &amp; Scales</volume_title>
            <edition_number>2</edition_number>
          </citation>
        </citation_list>
      </journal_article>
    </journal>
  </body>
</doi_batch>
